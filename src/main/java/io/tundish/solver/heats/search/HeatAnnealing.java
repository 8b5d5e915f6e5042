package io.tundish.solver.heats.search;

import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.problem.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Anneals a heat problem in two ways. A coarse run moves only sequences and dispatches their steps anew each time, which judges
 * an arrangement roughly but at once. A fine run then moves single steps too. Many short pairs of runs make a field of
 * candidates, and ever fewer of the best get ever longer fine runs.
 */
public final class HeatAnnealing {
    /** Temperatures, in {@link FlatShop#usualCost}. */
    private static final double COARSE_HOT = 60;

    private static final double COARSE_COLD = 6;
    private static final double FINE_HOT = 5;
    private static final double FINAL_HOT = 6;
    private static final double FINE_COLD = 0.7;
    private static final double COARSE_MOVES_PER_SEQUENCE = 800;
    private static final double FINE_MOVES_PER_NODE = 300;
    /** Of the time, for making the field. */
    private static final double FIELD_SHARE = 0.55;

    private static final double SEQUENCE_MOVE_SHARE = 0.25;
    /** What a minute beyond the wait limit costs at first, in the same unit. */
    private static final double EXCESS = 2;
    /** The most candidates in each later stage. There are fewer where the time made only a small field. */
    private static final int[] FINALISTS = {6, 2};

    private static final int MOVES_PER_CHECK = 64;
    private static final double COARSE_SECONDS_PER_NODE = 5e-8;
    private static final double FINE_SECONDS_PER_NODE = 1.4e-8;

    private final FlatShop shop;
    private final SplittableRandom random;
    private final BackwardPass pass;
    private final SequenceMoves sequenceMoves;
    private final StepMoves stepMoves;
    private final SharedBest shared;

    public HeatAnnealing(ShopProblem problem, SplittableRandom random, SharedBest shared) {
        this.random = random;
        this.shared = shared;
        shop = new FlatShop(problem);
        pass = new BackwardPass(shop);
        sequenceMoves = new SequenceMoves(shop, random);
        stepMoves = new StepMoves(shop, random);
    }

    /** It knows nothing of what only plans have, nor of a caster that also does other steps. */
    public static boolean suits(ShopProblem problem) {
        List<ShopHeat> heats = problem.sequences().stream()
                .flatMap(sequence -> sequence.heats().stream())
                .toList();
        Set<Integer> casters = heats.stream()
                .flatMap(heat -> heat.casting().stream())
                .map(StationTime::station)
                .collect(Collectors.toSet());
        return problem.sequences().stream().allMatch(sequence -> sequence.place() == null)
                && IntStream.range(0, problem.stations().count())
                        .allMatch(station -> problem.stations().blocked(station).isEmpty())
                && heats.stream().allMatch(heat -> heat.release() == 0 && heat.begun() == null && !heat.optional())
                && heats.stream()
                        .flatMap(heat -> heat.steps().stream())
                        .flatMap(List::stream)
                        .noneMatch(at -> casters.contains(at.station()));
    }

    public void run(ShopTiming start, Budget budget) {
        List<FlatTiming> field = new ArrayList<>(List.of(FlatTiming.of(shop, start)));
        Comparator<FlatTiming> bestFirst = Comparator.comparingDouble(timing -> penalised(timing, 1));
        Budget forTheField = budget.share(FIELD_SHARE);
        int rounds = 0;
        while (!forTheField.over()) {
            rounds++;
            FlatTiming arranged = anneal(
                    field.get(random.nextInt(field.size())),
                    true,
                    COARSE_HOT,
                    COARSE_MOVES_PER_SEQUENCE * shop.sequences,
                    forTheField);
            field.add(anneal(arranged, false, FINE_HOT, FINE_MOVES_PER_NODE * shop.nodes, budget.share(0.5)));
            field.sort(bestFirst);
            // Of those with the same casters only the best stays, or one arrangement would soon fill the field.
            Set<String> seen = new HashSet<>();
            field.removeIf(timing -> !seen.add(Arrays.toString(timing.caster)));
            field.subList(Math.min(field.size(), FINALISTS[0]), field.size()).clear();
        }
        for (int stage = 0; stage < FINALISTS.length; stage++) {
            Budget forTheStage = budget.share(1.0 / (FINALISTS.length - stage));
            int count = Math.min(FINALISTS[stage], Math.min(field.size(), 1 + rounds / (3 + 3 * stage)));
            for (int rank = 0; rank < count; rank++) {
                FlatTiming again = anneal(
                        field.get(rank), false, FINAL_HOT, Double.MAX_VALUE, forTheStage.share(1.0 / (count - rank)));
                field.set(rank, Collections.min(List.of(again, field.get(rank)), bestFirst));
            }
            field.sort(bestFirst);
        }
    }

    /** A wait beyond the limit is allowed on the way, at a price that rises as a run goes on. */
    private double penalised(FlatTiming timing, double progress) {
        return timing.cost + timing.excess * shop.usualCost * EXCESS * (1 + 4 * progress * progress);
    }

    /** Cools over so many moves or over the budget, whichever ends first, and returns the best that it met. */
    private FlatTiming anneal(FlatTiming from, boolean coarse, double hot, double moves, Budget budget) {
        FlatTiming current = from.copy();
        FlatTiming trial = from.copy();
        time(current, coarse, Double.MAX_VALUE);
        FlatTiming best = current.copy();
        FlatTiming valid = from.copy();
        double seconds = budget.secondsLeft();
        double progress = 0;
        for (long done = 0; progress < 1 && seconds > 0; done += MOVES_PER_CHECK) {
            double temperature = shop.usualCost * hot * Math.pow((coarse ? COARSE_COLD : FINE_COLD) / hot, progress);
            double strictness = coarse ? 0 : progress;
            for (int move = 0; move < MOVES_PER_CHECK; move++) {
                trial.set(current);
                if (move(trial, coarse)) {
                    double limit = penalised(current, strictness) - temperature * Math.log(random.nextDouble());
                    time(trial, coarse, limit);
                    if (penalised(trial, strictness) <= limit) {
                        FlatTiming last = current;
                        current = trial;
                        trial = last;
                        if (!coarse) {
                            current.sortSteps();
                        }
                        if (penalised(current, coarse ? 0 : 1) < penalised(best, coarse ? 0 : 1)) {
                            best.set(current);
                        }
                        if (current.excess == 0 && (valid.excess > 0 || current.cost < valid.cost)) {
                            valid.set(current);
                        }
                    }
                }
            }
            budget.spend(
                    MOVES_PER_CHECK * (shop.nodes + 20) * (coarse ? COARSE_SECONDS_PER_NODE : FINE_SECONDS_PER_NODE));
            progress = Math.max(done / moves, 1 - budget.secondsLeft() / seconds);
        }
        for (FlatTiming found : List.of(best, valid)) {
            if (found.excess == 0 && found.cost < shared.cost()) {
                shared.offer(found.timing());
            }
        }
        return best;
    }

    private boolean move(FlatTiming timing, boolean coarse) {
        if (coarse) {
            sequenceMoves.rearrange(timing);
        } else if (shop.steps == 0 || random.nextDouble() < SEQUENCE_MOVE_SHARE) {
            sequenceMoves.adjust(timing);
        } else {
            return stepMoves.move(timing);
        }
        return true;
    }

    private void time(FlatTiming timing, boolean coarse, double limit) {
        if (coarse) {
            pass.dispatching(timing, limit);
        } else {
            pass.keepingTurns(timing, limit);
        }
    }
}
