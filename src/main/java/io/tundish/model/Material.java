package io.tundish.model;

/** A raw material. One that does not carry over, such as hot metal, is lost at the end of its day. */
public record Material(String id, boolean carriesOver) {}
