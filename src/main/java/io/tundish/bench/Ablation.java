package io.tundish.bench;

import io.tundish.files.Table;
import io.tundish.files.Words;
import io.tundish.model.Problem;
import io.tundish.solver.SearchPart;
import io.tundish.solver.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What each part of the default method earns. It goes by counted work, so the machine's noise is no part of it. */
final class Ablation {

    private static final int SEEDS = 4;

    private final Runs runs;
    private final long seed;

    Ablation(Runs runs, long seed) {
        this.runs = runs;
        this.seed = seed;
    }

    /** For each part and case, the mean change in cost without the part, and its standard error. */
    String table(List<SearchPart> parts, List<Problem> cases, double workSeconds) {
        Table table = new Table(Stream.concat(
                        Stream.of("Without"),
                        cases.stream().map(problem -> problem.plant().id()))
                .toList());
        List<double[]> whole = cases.stream()
                .map(problem -> costs(problem, Set.of(), workSeconds))
                .toList();
        for (SearchPart part : parts) {
            table.row(Stream.concat(
                            Stream.of(Words.of(part)),
                            IntStream.range(0, cases.size())
                                    .mapToObj(
                                            i -> change(whole.get(i), costs(cases.get(i), Set.of(part), workSeconds))))
                    .toList());
        }
        return table.toString();
    }

    private double[] costs(Problem problem, Set<SearchPart> without, double workSeconds) {
        SolveOptions options = runs.options(1000 * workSeconds)
                .withThreads(1)
                .withWork(Duration.ofMillis(Math.round(1000 * workSeconds)))
                .omitting(without);
        return LongStream.range(seed, seed + SEEDS)
                .parallel()
                .mapToDouble(each ->
                        Math.max(1, runs.run(problem, options.withSeed(each)).cost()))
                .toArray();
    }

    private static String change(double[] with, double[] without) {
        return Mean.of(IntStream.range(0, SEEDS).mapToDouble(i -> 100 * (without[i] / with[i] - 1)))
                        .text("%+.2f") + " %";
    }
}
