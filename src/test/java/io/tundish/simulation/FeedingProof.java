package io.tundish.simulation;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides exactly whether a melt shop can feed a problem's fixed sequences. It shares no code with the planner. A heat may go on
 * from the steps that it has begun, repeat one that an outage interrupts, or be made again.
 */
final class FeedingProof {
    private static final int FAR = 100_000;

    private record Stop(String station, Literal here, LinearExpr end) {}

    private final Problem problem;
    private final MeltShop shop;
    private final CpModel model = new CpModel();
    private final Map<String, List<IntervalVar>> timed = new HashMap<>();

    private FeedingProof(Problem problem) {
        this.problem = problem;
        shop = problem.plant().meltShop();
    }

    /** INFEASIBLE is a proof that a sequence must break. */
    static CpSolverStatus of(Problem problem) {
        Loader.loadNativeLibraries();
        return new FeedingProof(problem).solve();
    }

    private CpSolverStatus solve() {
        Map<Heat.Key, List<HeatStep>> begun = Heat.stepsByKey(problem.fixedHeats());
        List<Outage> blocked = new ArrayList<>(problem.outages());
        for (Casting heat : Casting.toBeTimed(problem, problem.fixed())) {
            List<HeatStep> steps = begun.getOrDefault(heat.key(), List.of());
            model.addExactlyOne(IntStream.rangeClosed(0, steps.size())
                    .filter(kept -> kept == 0 || kept == steps.size() || isInterrupted(steps.get(kept)))
                    .mapToObj(kept -> way(heat, steps.subList(0, kept)))
                    .toList());
            steps.stream()
                    .filter(step -> !isInterrupted(step))
                    .forEach(step -> blocked.add(Outage.ofStation("", step.station(), step.start(), step.end())));
        }
        timed.forEach((station, steps) -> {
            model.addNoOverlap(steps);
            for (Outage outage : blocked) {
                if (station.equals(outage.station())) {
                    long from = minute(outage.from());
                    long to = outage.to() == null ? FAR : minute(outage.to());
                    model.addNoOverlap(
                            Stream.concat(steps.stream(), Stream.of(model.newFixedInterval(from, to - from, "")))
                                    .toList());
                }
            }
        });
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setMaxDeterministicTime(20);
        return solver.solve(model);
    }

    private boolean isInterrupted(HeatStep step) {
        return problem.outages().stream().anyMatch(outage -> outage.bars(step));
    }

    private Literal way(Casting heat, List<HeatStep> kept) {
        BoolVar chosen = model.newBoolVar("");
        List<MeltShop.RouteStep> route = shop.stepsOf(heat.pattern().grade());
        List<Stop> before = kept.stream()
                .skip(Math.max(0, kept.size() - 1))
                .map(last -> new Stop(last.station(), chosen, LinearExpr.constant(minute(last.end()))))
                .toList();
        for (MeltShop.RouteStep step : route.subList(kept.size(), route.size())) {
            IntVar start = model.newIntVar(0, FAR, "");
            List<Stop> choices = new ArrayList<>();
            for (MeltShop.Station station : shop.stationsOf(step.stage())) {
                BoolVar here = model.newBoolVar("");
                timed.computeIfAbsent(station.id(), any -> new ArrayList<>())
                        .add(model.newOptionalFixedSizeIntervalVar(start, step.minutes(), here, ""));
                choices.add(new Stop(station.id(), here, LinearExpr.affine(start, 1, step.minutes())));
                follows(before, station.id(), here, start.build(), longestWait());
            }
            model.addExactlyOne(Stream.concat(choices.stream().map(Stop::here), Stream.of(chosen.not()))
                    .toList());
            before = choices;
        }
        follows(
                before,
                heat.sequence().caster(),
                chosen,
                LinearExpr.constant(minute(heat.start())),
                kept.size() == route.size() ? FAR : longestWait());
        return chosen;
    }

    private void follows(List<Stop> before, String to, Literal here, LinearExpr start, int longestWait) {
        for (Stop from : before) {
            int transfer = shop.transferMinutes(from.station(), to);
            model.addLinearConstraint(
                            LinearExpr.newBuilder().add(start).addTerm(from.end(), -1),
                            transfer,
                            transfer + longestWait)
                    .onlyEnforceIf(new Literal[] {from.here(), here});
        }
    }

    private int longestWait() {
        return Objects.requireNonNullElse(shop.maxWaitMinutes(), FAR);
    }

    private long minute(Instant time) {
        return Duration.between(problem.now(), time).toMinutes();
    }
}
