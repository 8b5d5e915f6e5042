package io.tundish.solver.heats.scheduler;

import io.tundish.solver.heats.ShopCost;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.ShopTiming.TimedSequence;
import io.tundish.solver.heats.cp.Freedom;
import io.tundish.solver.heats.cp.Neighbourhood;
import io.tundish.solver.heats.cp.ShopCp;
import io.tundish.solver.problem.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Lets CP-SAT time again the heats around one that costs something, again and again. A neighbourhood grows while it is solved
 * to the end, and shrinks while it is not. One that has grown to the whole problem can prove the optimum.
 */
final class NeighbourhoodSearch {
    private static final double SECONDS_EACH = 0.15;
    private static final double FIRST_HEATS = 8;
    private static final double LEAST_HEATS = 3;
    private static final double GROWTH = 1.15;
    /** The sequences of so many times the free heats may shift with them. */
    private static final int SHIFTING_PER_FREE = 2;

    private record Casting(int sequence, int number, int start, double cost) {}

    /** What is set free. */
    private enum Kind {
        /** The heats nearest in time. No sequence moves. */
        HEATS,
        /** The same, while the sequences around them shift. */
        HEATS_AND_STARTS,
        /** Whole sequences, which may change their casters and turns. */
        SEQUENCES
    }

    private final ShopProblem problem;
    private final ShopCp cp;
    private final BestTiming best;
    private final SplittableRandom random;
    private final double[] sizes = new double[Kind.values().length];

    NeighbourhoodSearch(ShopProblem problem, ShopCp cp, BestTiming best, SplittableRandom random) {
        this.problem = problem;
        this.cp = cp;
        this.best = best;
        this.random = random;
        Arrays.fill(sizes, FIRST_HEATS);
    }

    void run(Budget budget) {
        double seconds = SECONDS_EACH;
        while (!budget.over()) {
            int kind = random.nextInt(sizes.length);
            ShopTiming known = best.get().timing();
            Neighbourhood near = around(known, Kind.values()[kind], (int) sizes[kind]);
            ShopCp.Outcome outcome = cp.solve(known, near, random.nextInt(Integer.MAX_VALUE), budget.atMost(seconds));
            boolean gained = best.offer(outcome.timing());
            best.raiseBound(outcome.lowerBound());
            if (!outcome.complete()) {
                sizes[kind] = Math.max(LEAST_HEATS, sizes[kind] / GROWTH);
                seconds *= gained ? 1 : 1.02;
            } else if (near.isWhole()) {
                return;
            } else if (!gained) {
                sizes[kind] = Math.min(problem.heatCount(), sizes[kind] * GROWTH);
            }
        }
    }

    private Neighbourhood around(ShopTiming known, Kind kind, int size) {
        if (size >= problem.heatCount()) {
            return Neighbourhood.whole(problem);
        }
        List<Casting> castings = castings(known);
        Casting centre = dear(castings);
        // The heats that compete for a station are cast at about the same time, but no edge should always fall alike.
        int middle = centre.start() + random.nextInt(-30, 31);
        castings.sort(
                Comparator.comparingInt(casting -> casting.equals(centre) ? -1 : Math.abs(casting.start() - middle)));

        List<Freedom> sequences =
                new ArrayList<>(Collections.nCopies(known.sequences().size(), Freedom.FIXED));
        List<List<Freedom>> heats = known.sequences().stream()
                .<List<Freedom>>map(timed ->
                        new ArrayList<>(Collections.nCopies(timed.heats().size(), Freedom.FIXED)))
                .toList();
        for (Casting casting :
                castings.subList(0, kind == Kind.HEATS ? 0 : Math.min(castings.size(), SHIFTING_PER_FREE * size))) {
            sequences.set(casting.sequence(), Freedom.SHIFTS);
            Collections.fill(heats.get(casting.sequence()), Freedom.SHIFTS);
        }
        int freed = 0;
        for (int next = 0; freed < size && next < castings.size(); next++) {
            Casting casting = castings.get(next);
            List<Freedom> own = heats.get(casting.sequence());
            if (kind != Kind.SEQUENCES) {
                own.set(casting.number(), Freedom.FREE);
                freed++;
            } else if (sequences.get(casting.sequence()) != Freedom.FREE
                    && (next == 0 || random.nextInt(own.size()) == 0)) {
                sequences.set(casting.sequence(), Freedom.FREE);
                Collections.fill(own, Freedom.FREE);
                freed += own.size();
            }
        }
        return new Neighbourhood(sequences, heats);
    }

    private List<Casting> castings(ShopTiming known) {
        List<Casting> castings = new ArrayList<>();
        for (int index = 0; index < known.sequences().size(); index++) {
            TimedSequence timed = known.sequences().get(index);
            int start = timed.start();
            for (int number = 0; number < timed.heats().size(); number++) {
                ShopHeat heat = problem.sequences().get(index).heats().get(number);
                castings.add(new Casting(
                        index,
                        number,
                        start,
                        ShopCost.ofHeat(problem, heat, timed.heats().get(number), timed.caster(), start)));
                start += heat.minutesOn(timed.caster());
            }
        }
        return castings;
    }

    /** Half of the time by its share of the cost, so that an unfed heat comes first. Otherwise any that adds to the cost. */
    private Casting dear(List<Casting> castings) {
        List<Casting> dear = castings.stream()
                .filter(casting -> casting.cost() > 0 || problem.prices().makespan() > 0)
                .toList();
        if (dear.isEmpty()) {
            return castings.get(0);
        }
        if (random.nextBoolean()) {
            double left = random.nextDouble()
                    * dear.stream().mapToDouble(Casting::cost).sum();
            for (Casting casting : dear) {
                left -= casting.cost();
                if (left < 0) {
                    return casting;
                }
            }
        }
        return dear.get(random.nextInt(dear.size()));
    }
}
