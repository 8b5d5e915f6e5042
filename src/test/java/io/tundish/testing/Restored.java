package io.tundish.testing;

import io.tundish.facts.Fact;
import io.tundish.facts.FactSet;
import io.tundish.facts.PlantFacts;
import io.tundish.published.PlanVersion;
import io.tundish.published.StoredState;
import io.tundish.replan.Sandbox;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.snapshot.Snapshot;
import java.time.Instant;
import java.util.Collection;

/** A plant as the routes put it together from what is stored. */
public final class Restored {
    private Restored() {}

    public static Snapshot snapshot(Collection<Fact> facts, StoredState state, Instant time) {
        return Snapshot.of(
                PlantFacts.of(facts),
                state.ledger() == null ? ProductionLedger.EMPTY : ProductionLedger.read(state.ledger()),
                state.plan() == null ? null : PlanVersion.of(state.plan()),
                time,
                false);
    }

    public static Sandbox sandbox(Collection<Fact> facts, StoredState state, Instant time) {
        return Sandbox.of(
                FactSet.EMPTY.with(facts),
                PlanVersion.of(state.plan()),
                state.plan().isOptimal(),
                state.ledger(),
                time,
                false);
    }
}
