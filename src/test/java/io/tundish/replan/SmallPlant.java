package io.tundish.replan;

import io.tundish.store.Fact;
import java.util.List;

/** Plans a small plant with more facts, as the service would over two days. */
public final class SmallPlant {
    private SmallPlant() {}

    /** Throws if the replanner or a solver does, or if what it stores cannot be read back. */
    public static void plan(List<Fact> more) {
        Run run = new Run();
        run.facts.plant().order("A", "G", 300, "2026-03-03");
        run.answer();
        run.replanner.learn(more);
        for (int hours : new int[] {0, 5, 50}) {
            Version.of(run.jumpTo(hours).publication().stored());
            Books.read(run.last().books().json());
        }
    }
}
