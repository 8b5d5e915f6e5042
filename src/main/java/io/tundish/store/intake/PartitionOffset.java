package io.tundish.store.intake;

/** The next offset to read from a partition of the topic that has this id. */
public record PartitionOffset(String topicId, long nextOffset) {}
