package io.tundish.model;

/** Consecutive heats of one pattern inside a sequence. */
public record Segment(Pattern pattern, int heats) {}
