package io.tundish.solver.heats;

/** A station that can do a step, and the minutes that the step takes there. */
public record StationTime(int station, int minutes) {}
