package io.tundish.model.heats;

import java.util.List;

/** The rules that an answer to a heat problem breaks, in words, and its cost. */
public record HeatVerdict(List<String> faults, HeatCost cost) {}
