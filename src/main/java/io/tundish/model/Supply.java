package io.tundish.model;

import java.time.LocalDate;

/** A delivery of a material, usable from the start of a plant day. */
public record Supply(String id, String material, LocalDate date, long kg) {}
