package io.tundish.model;

import org.jspecify.annotations.Nullable;

/** Kilograms given to an order from a sequence, or from stock where {@code sequence} is null. */
public record Allocation(String order, @Nullable String sequence, long kg) {}
