package io.tundish.bench;

import io.tundish.files.Table;
import io.tundish.files.Words;
import io.tundish.generator.FixedLotGenerator;
import io.tundish.generator.MeltShopGenerator;
import io.tundish.generator.PlantGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.KeyFigures;
import io.tundish.model.Problem;
import io.tundish.solver.SearchPart;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The benchmark's sections. Each compares runs made side by side in one process. */
public final class Benchmark {
    /** What can be measured. */
    public enum Section {
        METHODS,
        GROWTH,
        ABLATION,
        STOPS
    }

    private static final Instant NOW = Instant.parse("2027-01-11T06:00:00Z");
    private static final List<SolveOptions.Method> METHODS = List.of(
            SolveOptions.Method.AUTO, SolveOptions.Method.CP, SolveOptions.Method.PAPER, SolveOptions.Method.MIP);
    private static final List<Double> TIME_SHARES = List.of(0.1, 0.3, 1.0);

    private final double seconds;
    private final long seed;
    private final Runs runs;
    private final Plot plot = new Plot("Cost against time, as a multiple of the best plan", "seconds allowed");

    /** {@code seconds} is the longest time of one solve. */
    public Benchmark(double seconds, int threads, long seed, PrintWriter log) {
        this.seconds = seconds;
        this.seed = seed;
        runs = new Runs(threads, seed, log);
        // Loads OR-Tools and lets the JIT compile, so that the first measured run is like the others.
        Problem warmUp = plant("warm-up", PlantGenerator.Shape.DEMO);
        Solver.repair(warmUp, List.of());
        runs.run(warmUp, runs.options(Math.min(3, seconds)));
    }

    /** The section's tables. */
    public String run(Section section) {
        return switch (section) {
            case METHODS -> methods();
            case GROWTH -> growth();
            case ABLATION -> ablation();
            case STOPS ->
                Stops.run(
                        List.of(
                                plant("plant", PlantGenerator.Shape.DEMO),
                                lots(10, 3, 6),
                                plant("small", new PlantGenerator.Shape(25, 2, 2, 5, 0.4))),
                        runs,
                        seconds,
                        seed);
        };
    }

    /** The plot of {@link Section#METHODS}, once that has run. */
    public String svg() {
        return plot.svg();
    }

    private Problem plant(String name, PlantGenerator.Shape shape) {
        return PlantGenerator.generate(name, shape, NOW, seed);
    }

    private Problem lots(int patterns, int casters, int days) {
        return FixedLotGenerator.generate(
                Words.format("fixed lots %d×%d×%d", patterns, casters, days), patterns, casters, days, NOW, seed);
    }

    private String methods() {
        Table costs = new Table(Stream.concat(
                        Stream.of("Case", "Method"),
                        Stream.concat(
                                TIME_SHARES.stream().map(share -> Words.format("%.1f s", share * seconds)),
                                Stream.of("Gap")))
                .toList());
        Table figures = new Table(
                List.of("Case", "Method", "Shortage (t × days)", "Stock (t × days)", "Width changes", "Mixes"));
        for (Problem problem : List.of(lots(8, 2, 3), plant("1,000 orders", PlantGenerator.Shape.DEMO))) {
            Map<SolveOptions.Method, List<Runs.Run>> results = new LinkedHashMap<>();
            METHODS.forEach(method -> results.put(
                    method,
                    TIME_SHARES.stream()
                            .flatMap(share ->
                                    runs
                                            .tryRun(
                                                    problem,
                                                    runs.options(share * seconds)
                                                            .withMethod(method))
                                            .stream())
                            .toList()));
            List<Runs.Run> all = results.values().stream().flatMap(List::stream).toList();
            double best =
                    Math.max(1, all.stream().mapToDouble(Runs.Run::cost).min().orElseThrow());
            double bound = all.stream()
                    .mapToDouble(run -> run.solution().lowerBound())
                    .max()
                    .orElseThrow();
            Map<String, List<Plot.Point>> lines = new LinkedHashMap<>();
            results.forEach((method, done) -> {
                List<String> row = new ArrayList<>(List.of(problem.plant().id(), "`" + Words.of(method) + "`"));
                if (done.size() < TIME_SHARES.size()) {
                    costs.row(Stream.concat(
                                    row.stream(), Collections.nCopies(TIME_SHARES.size() + 1, "refuses").stream())
                            .toList());
                    return;
                }
                Runs.Run last = done.get(done.size() - 1);
                KeyFigures key = last.solution().keyFigures();
                figures.row(Stream.concat(
                                row.stream(),
                                Stream.of(
                                                key.shortageTonneDays(),
                                                key.stockTonneDays(),
                                                (double) key.widthChanges(),
                                                (double) key.mixes())
                                        .map(value -> Words.format("%,.0f", value)))
                        .toList());
                done.forEach(run -> row.add(Words.format("%,.0f", run.cost())));
                row.add(Words.format("%.1f %%", 100 * Math.max(0, 1 - bound / Math.max(1, last.cost()))));
                costs.row(row);
                lines.put(
                        Words.of(method),
                        IntStream.range(0, done.size())
                                .mapToObj(i -> new Plot.Point(
                                        TIME_SHARES.get(i) * seconds,
                                        Math.max(1, done.get(i).cost() / best),
                                        ""))
                                .toList());
            });
            panel(problem.plant().id(), lines);
        }
        return costs + "\n" + figures;
    }

    private String growth() {
        Table table = new Table(
                List.of("Orders", "Casters", "Days", "First plan (ms)", "Its cost", "Final cost", "Gap", "Seconds"));
        for (PlantGenerator.Shape shape : List.of(
                new PlantGenerator.Shape(300, 2, 7, 25, 0.85),
                PlantGenerator.Shape.DEMO,
                new PlantGenerator.Shape(3300, 4, 14, 70, 0.85),
                new PlantGenerator.Shape(33_000, 12, 42, 96, 0.85))) {
            Problem problem = plant(shape.orders() + " orders", shape);
            Runs.Run first = runs.run(problem, runs.options(0));
            Runs.Run run = runs.run(problem, runs.options(seconds));
            table.row(List.of(
                    Words.format("%,d", shape.orders()),
                    "" + shape.casters(),
                    "" + shape.days(),
                    Words.format("%.0f", 1000 * run.firstSeconds()),
                    Words.format("%,.0f", first.cost()),
                    Words.format("%,.0f", run.cost()),
                    Words.format("%.1f %%", 100 * run.solution().gap()),
                    Words.format("%.1f", run.seconds())));
        }
        return table.toString();
    }

    private String ablation() {
        Ablation ablation = new Ablation(runs, seed);
        Problem full = plant("full plant", new PlantGenerator.Shape(500, 3, 8, 35, 1));
        Problem daily = FixedLotGenerator.oneLotADay("one lot a day", 10, 100, NOW, seed);
        Problem real = RealBookGenerator.generate(
                "real book", new RealBookGenerator.Shape(500, 18, 150, 2, 8, 0.85), NOW, seed);
        List<SearchPart> ofSteel = List.of(SearchPart.CHANGE_WIDTH, SearchPart.CHANGE_GRADE);
        List<SearchPart> slow = List.of(SearchPart.CP_WINDOWS, SearchPart.STRETCHES);
        List<SearchPart> quick = Arrays.stream(SearchPart.values())
                .filter(part -> !slow.contains(part) && !ofSteel.contains(part) && part != SearchPart.RECUT)
                .toList();
        return ablation.table(quick, List.of(full, daily), seconds / 10)
                + "\n" + ablation.table(ofSteel, List.of(real), seconds / 10)
                + "\n" + ablation.table(List.of(SearchPart.CP_WINDOWS), List.of(MeltShopGenerator.addTo(full)), seconds)
                + "\n" + ablation.table(List.of(SearchPart.STRETCHES), List.of(daily), 0.3 * seconds);
    }

    private void panel(String heading, Map<String, List<Plot.Point>> lines) {
        List<Plot.Point> all = lines.values().stream().flatMap(List::stream).toList();
        plot.panel(
                heading,
                new Plot.Axis(all.stream().map(Plot.Point::x).distinct().toList(), "%.1f", true),
                Plot.Axis.between(
                        1,
                        Math.max(
                                1.02,
                                all.stream().mapToDouble(Plot.Point::y).max().orElse(1)),
                        "%.2f ×",
                        true),
                lines);
    }
}
