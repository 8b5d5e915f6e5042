package io.tundish.model;

/** Slabs on hand. */
public record Stock(Pattern pattern, long kg) {}
