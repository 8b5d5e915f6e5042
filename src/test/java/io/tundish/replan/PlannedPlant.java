package io.tundish.replan;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.files.FactWriter;
import io.tundish.files.PlantWriter;
import io.tundish.model.Problem;
import io.tundish.published.PlanVersion;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import io.tundish.testing.Restored;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;

/** A problem's facts, planned by a real replanner, for the tests of other packages. */
public final class PlannedPlant {
    private static final FactWriter WRITER = new FactWriter(ZoneOffset.UTC);

    /** Counted, so that a test repeats. */
    public static final SolveOptions EFFORT =
            SolveOptions.within(Duration.ofHours(1)).withThreads(1).withWork(Duration.ofMillis(250));

    private final ReplannerRun run = new ReplannerRun();

    public PlannedPlant(Problem problem) {
        state(problem).improve();
    }

    private PlannedPlant() {}

    /** With only the plan that answers the facts at once. */
    public static PlannedPlant unimproved(Problem problem) {
        PlannedPlant plant = new PlannedPlant().state(problem);
        plant.answer();
        return plant;
    }

    private PlannedPlant state(Problem problem) {
        run.facts.time = problem.now();
        state(FactKind.PLANT, problem.plant().id(), PlantWriter.plant(problem.plant()));
        problem.orders().forEach(order -> state(FactKind.ORDER, order.id(), WRITER.order(order)));
        problem.outages().forEach(outage -> state(FactKind.OUTAGE, outage.id(), WRITER.outage(outage)));
        problem.supplies().forEach(supply -> state(FactKind.SUPPLY, supply.id(), WRITER.supply(supply)));
        problem.stock()
                .forEach(stock -> state(
                        FactKind.STOCK_COUNT, Fact.Key.ofStock(stock.steel()).id(), WRITER.stock(stock)));
        return this;
    }

    public PlannedPlant state(FactKind kind, String id, JsonNode body) {
        run.facts.with(kind, id, body.toString());
        return this;
    }

    public PlannedPlant state(Fact fact) {
        run.facts.with(fact.key().kind(), fact.key().id(), fact.body());
        return this;
    }

    public PlanVersion improve() {
        run.answer();
        Improvement task = run.replanner.beginImprovement(run.facts.time).orElseThrow();
        run.replanner.endImprovement(
                task,
                Solver.solve(task.problem(), task.options(EFFORT), new StopSignal(), better -> {}),
                false,
                run.facts.time,
                true);
        return run.last().version();
    }

    public PlanVersion answer() {
        run.answer();
        return run.last().version();
    }

    /** Goes on at another time, with a replanner that knows only what was stored. */
    public PlanVersion restartedAt(Instant time) {
        run.facts.time = time;
        run.restarted();
        return answer();
    }

    public Sandbox sandbox() {
        return Restored.sandbox(run.facts.all(), run.state(), run.facts.time);
    }
}
