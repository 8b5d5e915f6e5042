package io.tundish.solver.heats;

/** A stay at a station, from one minute up to another. */
public record Visit(int station, int start, int end) {}
