package io.tundish.replan.snapshot;

import io.tundish.facts.Fact;

/**
 * Something that is legal and has applied, but is probably not what the sender meant.
 *
 * @param type what was noticed, as a name that programs can rely on
 * @param kind of the fact
 * @param id of the fact
 * @param message the consequence, and the way out
 */
public record Warning(String type, String kind, String id, String message) {
    Warning(String type, Fact.Key key, String message) {
        this(type, key.kind().label(), key.id(), message);
    }
}
