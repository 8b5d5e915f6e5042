package io.tundish.solver.heats.search;

import io.tundish.solver.heats.DueCurve;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopSequence;
import io.tundish.solver.heats.StationTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A heat problem in flat arrays. Its nodes are the steps before a casting, heat by heat and each heat's in order, and after
 * them the castings in the same order of heats.
 */
final class FlatShop {
    /** The temperatures suit steps of this length, and are scaled for others. */
    private static final double USUAL_STEP_MINUTES = 40;

    final ShopProblem problem;
    final int stations;
    final int steps;
    final int nodes;
    final int sequences;
    /** By step: the next node of its heat, and the stations that can do it. */
    final int[] next;

    final int[][] options;
    /** By node: the step before it, or -1. */
    final int[] previous;
    /** By step times stations plus station; zero where it cannot be done. */
    final int[] minutes;
    /** By station times stations plus station. */
    final int[] transfers;
    /** By sequence, and one more: the first of its steps, and of its castings. */
    final int[] firstStep;

    final int[] firstCasting;
    /** By sequence. */
    final int[][] casters;
    /** By sequence and caster: the minutes before each casting and before its end, and its cost. Null for another station. */
    final int[][][] offsets;

    final DueCurve[][] curves;
    /** The steps, and after them the sequences. */
    final int tasks;
    /** By task, and one more: its first slot. It has one for each of its stations. */
    final int[] firstSlot;
    /** By slot: the station, and the minutes for which it is taken, which for a sequence include the set-up. */
    final int[] slotStation;

    final int[] slotMinutes;
    /** The mean minutes of a step or a casting. */
    final int usualMinutes;
    /** About what it costs to be a fortieth of a step off. */
    final double usualCost;

    FlatShop(ShopProblem problem) {
        this.problem = problem;
        stations = problem.stations().count();
        sequences = problem.sequences().size();
        List<ShopHeat> heats = problem.sequences().stream()
                .flatMap(sequence -> sequence.heats().stream())
                .toList();
        steps = heats.stream().mapToInt(heat -> heat.steps().size()).sum();
        nodes = steps + heats.size();
        next = new int[steps];
        options = new int[steps][];
        previous = new int[nodes];
        minutes = new int[steps * stations];
        transfers = IntStream.range(0, stations * stations)
                .map(pair -> problem.stations().transfer(pair / stations, pair % stations))
                .toArray();
        firstStep = new int[sequences + 1];
        firstCasting = new int[sequences + 1];
        casters = new int[sequences][];
        offsets = new int[sequences][stations][];
        curves = new DueCurve[sequences][stations];
        Arrays.fill(previous, -1);
        firstCasting[0] = steps;
        IntStream.range(0, sequences).forEachOrdered(this::addSequence);

        tasks = steps + sequences;
        List<List<StationTime>> slots = Stream.concat(
                        heats.stream().flatMap(heat -> heat.steps().stream()),
                        problem.sequences().stream()
                                .map(sequence -> sequence.casters().stream()
                                        .map(at -> new StationTime(at.station(), at.minutes() + problem.setup()))
                                        .toList()))
                .toList();
        firstSlot = sums(slots.stream().mapToInt(List::size));
        slotStation = slots.stream()
                .flatMap(List::stream)
                .mapToInt(StationTime::station)
                .toArray();
        slotMinutes = slots.stream()
                .flatMap(List::stream)
                .mapToInt(StationTime::minutes)
                .toArray();

        double mean = heats.stream()
                .flatMap(heat -> Stream.concat(heat.steps().stream(), Stream.of(heat.casting())))
                .mapToInt(step -> step.get(0).minutes())
                .average()
                .orElse(1);
        usualMinutes = (int) Math.ceil(mean);
        ShopProblem.Prices prices = problem.prices();
        usualCost = mean
                / USUAL_STEP_MINUTES
                * Math.max(Math.max(prices.waiting(), prices.makespan()), Math.max(prices.early(), prices.late()));
    }

    private void addSequence(int index) {
        ShopSequence sequence = problem.sequences().get(index);
        int step = firstStep[index];
        int casting = firstCasting[index];
        for (ShopHeat heat : sequence.heats()) {
            for (int left = heat.steps().size(); left > 0; left--, step++) {
                List<StationTime> choices = heat.steps().get(heat.steps().size() - left);
                options[step] = choices.stream().mapToInt(StationTime::station).toArray();
                for (StationTime at : choices) {
                    minutes[step * stations + at.station()] = at.minutes();
                }
                next[step] = left == 1 ? casting : step + 1;
                previous[next[step]] = step;
            }
            casting++;
        }
        firstStep[index + 1] = step;
        firstCasting[index + 1] = casting;
        casters[index] =
                sequence.casters().stream().mapToInt(StationTime::station).toArray();
        for (int caster : casters[index]) {
            offsets[index][caster] = sums(sequence.heats().stream().mapToInt(heat -> heat.minutesOn(caster)));
            curves[index][caster] = new DueCurve(
                    sequence, caster, problem.prices().early(), problem.prices().late());
        }
    }

    /** The sum before each number, and that of all. */
    private static int[] sums(IntStream numbers) {
        int[] sums = IntStream.concat(IntStream.of(0), numbers).toArray();
        for (int index = 1; index < sums.length; index++) {
            sums[index] += sums[index - 1];
        }
        return sums;
    }

    int minutes(int step, int station) {
        return minutes[step * stations + station];
    }

    int transfer(int from, int to) {
        return transfers[from * stations + to];
    }

    boolean casts(int caster, int sequence) {
        return offsets[sequence][caster] != null;
    }

    int length(int sequence, int caster) {
        int[] before = offsets[sequence][caster];
        return before[before.length - 1];
    }
}
