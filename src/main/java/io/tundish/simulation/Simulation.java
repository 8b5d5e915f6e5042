package io.tundish.simulation;

import static java.util.Objects.requireNonNull;

import io.tundish.files.Words;
import io.tundish.model.Fulfilment;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Judge;
import io.tundish.model.MeltShop;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceState;
import io.tundish.replan.FallbackSolver;
import io.tundish.replan.Improvement;
import io.tundish.replan.Replanner;
import io.tundish.replan.version.Draft;
import io.tundish.solver.Engine;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StopSignal;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One plant's life under one {@link Policy}. Solves go by counted work and take no simulated time, so a seed has one result. */
public final class Simulation {

    /** Under every policy, the first solve and the one at each day's start get so many times the work of the others. */
    private static final int DAILY_WORK = 6;

    /** The same for the solve in idle time, which a policy may add. */
    private static final int IDLE_WORK = 24;

    private static final int FAULTS_KEPT = 10;
    private static final Duration NEAR = Duration.ofHours(24);

    /**
     * What to play.
     *
     * @param mishaps multiplies the usual rates of rush orders, cancellations, breakdowns, overruns and late material
     * @param work that of one improving solve
     * @param weighsHeap whether to collect and weigh the heap each day, which means something only if nothing else runs
     */
    public record Setup(Problem start, int days, double mishaps, long seed, Duration work, boolean weighsHeap) {
        Setup from(Problem other) {
            return new Setup(other, days, mishaps, seed, work, weighsHeap);
        }

        /** This one, and the same with each next seed, so many in all. */
        public List<Setup> withSeeds(int seeds) {
            return LongStream.range(0, seeds)
                    .mapToObj(more -> new Setup(start, days, mishaps, seed + more, work, weighsHeap))
                    .toList();
        }
    }

    private record Shop(SimulatedMeltShop stations, BreakLog log) {}

    private final Setup setup;
    private final Policy policy;
    private final Plant plant;
    private final IndependentTally tally;
    private final SimulatedCasters casters;
    private final FallbackSolver solver;
    private final Replanner replanner;
    private final List<Double> answerMillis = new ArrayList<>();
    private final List<Double> solveMillis = new ArrayList<>();
    private final List<Integer> datesMoved = new ArrayList<>();
    private final List<Double> heap = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final @Nullable Shop shop;
    private @Nullable PlanVersion current;

    private int movedSteps;
    private int nearChanges;
    private double checkingMillis;

    private Simulation(Setup setup, Policy policy, double changeCost) {
        this.setup = setup;
        this.policy = policy;
        Plant given = setup.start().plant();
        plant = given.withReplanning(given.replanning().withChangeCost(changeCost));
        solver = FallbackSolver.failingLoudly(policy.usesIdleTime() ? Engine.forOnePlant() : Engine.WITH_OR_TOOLS);
        replanner = new Replanner((draft, settled) -> published(draft), false, solver);
        tally = new IndependentTally(setup.start());
        casters = new SimulatedCasters(plant, tally);
        MeltShop meltShop = plant.meltShop();
        SimulatedMeltShop stations =
                meltShop == null ? null : new SimulatedMeltShop(setup.start(), meltShop, this::fault);
        shop = stations == null
                ? null
                : new Shop(stations, new BreakLog(stations, setup.start().now(), this::fault));
    }

    /** {@code dayEnded} hears the number of each day that is over. */
    public static Outcome run(Setup setup, Policy policy, IntConsumer dayEnded) {
        return run(setup, policy, policy.changeCost(setup.start().plant()), dayEnded);
    }

    /** The same with another price of change than the policy's own. */
    static Outcome run(Setup setup, Policy policy, double changeCost, IntConsumer dayEnded) {
        List<PlantEvent> script = ScenarioGenerator.of(setup.start(), setup.days(), setup.mishaps(), setup.seed());
        return policy == Policy.HINDSIGHT
                ? new Simulation(setup.from(Hindsight.known(setup.start(), script)), policy, changeCost)
                        .play(Hindsight.surprises(script), dayEnded)
                : new Simulation(setup, policy, changeCost).play(script, dayEnded);
    }

    private Outcome play(List<PlantEvent> events, IntConsumer dayEnded) {
        Problem start = setup.start();
        Deque<PlantEvent> script = new ArrayDeque<>(events);
        answer(FactBatch.of(start.withPlant(plant)), start.now());
        improve(start.now(), DAILY_WORK, false);
        LocalDate day = start.days().dateOf(1);
        for (int number = 1; number <= setup.days(); number++, day = day.plusDays(1)) {
            Instant dayEnd = PlantDays.opening(plant, day.plusDays(1));
            Instant now;
            do {
                now = Collections.min(List.of(
                        dayEnd,
                        replanner.nextMoment(),
                        script.isEmpty() ? dayEnd : script.getFirst().at()));
                step(now, now.equals(dayEnd) ? day : null, script);
            } while (now.isBefore(dayEnd));
            if (setup.weighsHeap()) {
                weighHeap();
            }
            dayEnded.accept(number);
        }
        PlanVersion last = requireNonNull(current);
        return new Outcome(
                tally.cost(day.minusDays(1), last.plan().allocations()),
                tally.balance(last.problem(), day.minusDays(1)),
                (int) last.number(),
                nearChanges,
                datesMoved.stream().sorted().toList(),
                answerMillis.stream().sorted().toList(),
                solveMillis.stream().sorted().toList(),
                heap,
                faults,
                shop == null ? null : new Outcome.Shop(shop.log().breaks(), movedSteps));
    }

    private void step(Instant now, @Nullable LocalDate endedDay, Deque<PlantEvent> script) {
        FactBatch events = new FactBatch(now);
        casters.start(now, events);
        if (shop != null) {
            shop.stations().advance(now, events);
            casters.breakForWantOfSteel(shop.stations(), now, events).forEach(shop.log()::broke);
        }
        casters.end(now, events);
        if (endedDay != null) {
            tally.endDay(endedDay, casters.plan().allocations());
            // The ERP takes fulfilled orders out of the book overnight.
            tally.takeDone().forEach(events::deleteOrder);
        }
        boolean oneHeatRush = false;
        while (!script.isEmpty() && !script.getFirst().at().isAfter(now)) {
            oneHeatRush |= script.getFirst() instanceof PlantEvent.RushOrder rush
                    && 2 * rush.order().kg() < 3 * plant.heatKg();
            happen(script.removeFirst(), events);
        }
        PlanVersion before = requireNonNull(current);
        boolean room = answer(events, now);
        if (policy == Policy.ONCE_A_DAY ? endedDay != null : room) {
            improve(now, endedDay != null ? DAILY_WORK : 1, policy == Policy.FROM_SCRATCH);
        }
        if (oneHeatRush) {
            PlanVersion after = requireNonNull(current);
            datesMoved.add(Fulfilment.datesMoved(before.problem(), before.plan(), after.problem(), after.plan()));
        }
    }

    private void happen(PlantEvent happening, FactBatch events) {
        if (happening instanceof PlantEvent.News news) {
            news.orders().forEach(tally::order);
            news.orders().forEach(events::order);
            news.supplies().forEach(events::supply);
            news.outages().forEach(events::outage);
        } else if (happening instanceof PlantEvent.RushOrder rush) {
            tally.order(rush.order());
            events.order(rush.order());
        } else if (happening instanceof PlantEvent.Cancellation cancellation) {
            tally.cancel(cancellation.order());
            events.deleteOrder(cancellation.order());
        } else if (happening instanceof PlantEvent.Breakdown breakdown) {
            casters.breakDown(breakdown.outage(), events);
        } else if (happening instanceof PlantEvent.Overrun overrun) {
            casters.overrun(overrun, events);
        }
        if (shop != null) {
            happenIn(shop, happening, events);
        }
    }

    private static void happenIn(Shop shop, PlantEvent happening, FactBatch events) {
        if (happening instanceof PlantEvent.News news) {
            news.outages().forEach(shop.stations()::outage);
        } else if (happening instanceof PlantEvent.Breakdown breakdown
                && breakdown.outage().station() != null) {
            shop.stations().outage(breakdown.outage());
            shop.log().mishap(breakdown.at());
        } else if (happening instanceof PlantEvent.Delay delay) {
            shop.stations().delay(delay, events);
            shop.log().mishap(delay.at());
        }
    }

    private boolean answer(FactBatch events, Instant now) {
        long began = System.nanoTime();
        checkingMillis = 0;
        replanner.receive(events.facts());
        boolean room = replanner.catchUp(now, true);
        if (room) {
            answerMillis.add((System.nanoTime() - began) / 1e6 - checkingMillis);
        }
        return room;
    }

    private void improve(Instant now, int solves, boolean fromScratch) {
        long began = System.nanoTime();
        Improvement task = replanner.beginImprovement(now).orElseThrow();
        Solution found = solve(task, solves, fromScratch);
        if (fromScratch) {
            replanner.impose(task, found, now);
        } else {
            replanner.endImprovement(task, found, false, now, true);
        }
        solveMillis.add((System.nanoTime() - began) / 1e6);
        if (policy.usesIdleTime()) {
            replanner
                    .beginIdleImprovement(now)
                    .ifPresent(idle -> replanner.endImprovement(idle, solve(idle, IDLE_WORK, false), false, now, true));
        }
    }

    private Solution solve(Improvement task, int solves, boolean fromScratch) {
        SolveOptions options = task.options(SolveOptions.within(Duration.ofDays(1))
                .withThreads(1)
                .withSeed(setup.seed())
                .withWork(setup.work().multipliedBy(solves)));
        return solver.solve(task.problem(), fromScratch ? options.startingFrom(List.of()) : options, new StopSignal())
                .orElseThrow();
    }

    private void published(Draft draft) {
        long began = System.nanoTime();
        PlanVersion next = draft.version();
        Judge.judge(next.problem(), next.plan()).breaches().forEach(breach -> fault(next, breach.toString()));
        tally.difference(next.problem()).ifPresent(difference -> fault(next, difference));
        PlanVersion last = current;
        // The first load's drafts are no changes to a crew.
        if (last != null && next.problem().now().isAfter(setup.start().now())) {
            Set<String> moved = new HashSet<>(draft.difference().changed());
            moved.addAll(draft.difference().dropped());
            for (Sequence was : last.plan().sequences()) {
                if (moved.contains(was.id())
                        && !was.start().isBefore(next.problem().now())) {
                    nearChanges += was.start().isBefore(next.problem().now().plus(NEAR)) ? 1 : 0;
                    if (last.stateOf(was) != SequenceState.PLANNED
                            && draft.forced().stream()
                                    .noneMatch(told -> told.sequence().equals(was.id()))) {
                        fault(next, was.id() + " was " + Words.of(last.stateOf(was)) + " and moved without a cause");
                    }
                }
            }
        }
        if (shop != null) {
            movedSteps += last == null ? 0 : movedSteps(last, next);
            shop.log().follow(next);
            shop.stations().follow(next);
        }
        current = next;
        casters.follow(next);
        checkingMillis += (System.nanoTime() - began) / 1e6;
    }

    private static int movedSteps(PlanVersion last, PlanVersion next) {
        Map<Heat.Key, List<HeatStep>> before = Heat.stepsByKey(last.plan().heats());
        Set<String> unchanged = next.plan().sequences().stream()
                .filter(last.plan().sequences()::contains)
                .map(Sequence::id)
                .collect(Collectors.toSet());
        return next.plan().heats().stream()
                .filter(heat -> unchanged.contains(heat.sequence()))
                .mapToInt(heat -> (int) before.getOrDefault(heat.key(), List.of()).stream()
                        .filter(step -> !heat.steps().contains(step))
                        .count())
                .sum();
    }

    private void fault(PlanVersion version, String fault) {
        fault("version " + version.number() + " at " + version.problem().now() + ": " + fault);
    }

    private void fault(String fault) {
        if (faults.size() < FAULTS_KEPT) {
            faults.add(fault);
        }
    }

    private void weighHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        heap.add(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1048576.0);
    }
}
