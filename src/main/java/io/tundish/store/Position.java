package io.tundish.store;

/** The next offset to read from a partition of the topic that has this id. */
public record Position(String topicId, long nextOffset) {}
