package io.tundish.store.intake;

/**
 * A plant of which any fact has arrived.
 *
 * @param planVersion 0 before the first plan
 * @param unknownFields how many fields of its events were ignored so far
 * @param revision rises whenever its facts change
 */
public record PlantSummary(String id, long planVersion, long unknownFields, long revision) {}
