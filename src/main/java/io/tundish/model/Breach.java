package io.tundish.model;

/** One place at which a plan breaks a rule. */
public record Breach(Rule rule, String detail) {
    @Override
    public String toString() {
        return "rule " + rule.number() + ": " + detail;
    }
}
