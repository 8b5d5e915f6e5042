package io.tundish.replan;

import io.tundish.facts.Fact;
import io.tundish.published.PlanVersion;
import io.tundish.replan.ledger.ProductionLedger;
import java.util.List;

/** Plans a small plant with more facts, as the service would over two days. */
public final class SmallPlant {
    private SmallPlant() {}

    /** Throws if the replanner or a solver does, or if what it stores cannot be read back. */
    public static void plan(List<Fact> more) {
        ReplannerRun run = new ReplannerRun();
        run.facts.plant().order("A", "G", 300, "2026-03-03");
        run.answer();
        run.replanner.receive(more);
        for (int hours : new int[] {0, 5, 50}) {
            PlanVersion.of(run.jumpTo(hours).publication().stored());
            ProductionLedger.read(run.last().ledger().json());
        }
    }
}
