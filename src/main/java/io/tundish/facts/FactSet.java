package io.tundish.facts;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** A plant's facts at one moment, both as they are stored and as they are read. It never changes, so threads can share it. */
public final class FactSet {
    public static final FactSet EMPTY = new FactSet(Map.of(), new PlantFacts());

    private final Map<Fact.Key, Fact> stored;
    private final PlantFacts read;

    private FactSet(Map<Fact.Key, Fact> stored, PlantFacts read) {
        this.stored = stored;
        this.read = read;
    }

    /** After these facts. Only they are read. */
    public FactSet with(Collection<Fact> more) {
        if (more.isEmpty()) {
            return this;
        }
        FactSet next = new FactSet(new HashMap<>(stored), read.copy());
        for (Fact fact : more) {
            next.stored.put(fact.key(), fact);
            next.read.put(fact);
        }
        return next;
    }

    /** Deleted ones too. */
    public Map<Fact.Key, Fact> stored() {
        return Collections.unmodifiableMap(stored);
    }

    /** Not to be changed. */
    public PlantFacts read() {
        return read;
    }
}
