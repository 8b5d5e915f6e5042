package io.tundish.solver.heats;

import io.tundish.solver.problem.Timeline;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The minutes within which some cheapest timing lies. Past the last minute that the problem names, a minute in which nothing
 * is processed, moved or set up can be cut out at no cost, and likewise before the first. So the sum of all work bounds both ends.
 */
public record Horizon(int first, int last) {

    public static Horizon of(ShopProblem problem) {
        Stations stations = problem.stations();
        IntSummaryStatistics named = new IntSummaryStatistics();
        named.accept(0);
        int longestTransfer = 0;
        for (int from = 0; from < stations.count(); from++) {
            for (Visit blocked : stations.blocked(from)) {
                named.accept(blocked.start());
                named.accept(blocked.end() < Timeline.FAR ? blocked.end() : 0);
            }
            for (int to = 0; to < stations.count(); to++) {
                longestTransfer = Math.max(longestTransfer, stations.transfer(from, to));
            }
        }
        long work = 0;
        int firstRelease = 0;
        for (ShopSequence sequence : problem.sequences()) {
            work += problem.setup();
            if (sequence.place() != null) {
                named.accept(sequence.place().earliest());
                named.accept(sequence.place().latest());
            }
            for (ShopHeat heat : sequence.heats()) {
                named.accept(Math.max(0, heat.release()));
                named.accept(Objects.requireNonNullElse(heat.due(), 0));
                named.accept(heat.begun() == null ? 0 : heat.begun().end());
                firstRelease = Math.min(firstRelease, heat.release());
                work += longest(heat.casting()) + longestTransfer;
                for (List<StationTime> step : heat.steps()) {
                    work += longest(step) + longestTransfer;
                }
            }
        }
        return new Horizon((int) Math.max(firstRelease, named.getMin() - work), (int)
                Math.min(4L * Timeline.FAR, named.getMax() + work));
    }

    private static int longest(List<StationTime> choices) {
        return choices.stream().mapToInt(StationTime::minutes).max().orElse(0);
    }

    /** Widened to hold a timing, which need not be a cheapest one. */
    public Horizon holding(ShopTiming timing) {
        IntSummaryStatistics minutes = IntStream.of(first, last).summaryStatistics();
        for (ShopTiming.TimedSequence sequence : timing.sequences()) {
            minutes.accept(sequence.start());
            sequence.heats().forEach(steps -> steps.forEach(step -> minutes.accept(step.start())));
        }
        return new Horizon(minutes.getMin(), minutes.getMax());
    }
}
