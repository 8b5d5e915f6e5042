package io.tundish.model;

/** A grade change inside a sequence: {@code kg} of the later segment come out as the grade {@code becomes}. */
public record Mix(String from, String to, long kg, String becomes, double cost) implements Transition {}
