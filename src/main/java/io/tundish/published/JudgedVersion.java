package io.tundish.published;

import io.tundish.model.Solution;

/** A version with its cost and key figures, which take long to work out for a large book. */
public record JudgedVersion(PlanVersion version, Solution solution) {}
