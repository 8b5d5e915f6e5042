package io.tundish.store.plans;

/** The right to commit and relay a plant's plans. It ends when anyone takes the plant's lease again. */
public record Lease(String plant, long token) {}
