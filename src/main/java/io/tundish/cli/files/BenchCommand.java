package io.tundish.cli.files;

import io.tundish.bench.Benchmark;
import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.OutOption;
import io.tundish.files.BadInputException;
import io.tundish.files.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code tundish bench}: measures the solver on generated cases. */
@Command(
        name = "bench",
        sortOptions = false,
        description = "Measure the solver on generated cases. The tables are Markdown.")
public final class BenchCommand implements Callable<Integer> {
    private static final int MOST_SECONDS = 3600;

    @Spec
    CommandSpec spec;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "SECTION",
            description = "Some of: methods, growth, ablation, stops (default: all).")
    List<Benchmark.Section> sections = List.of(Benchmark.Section.values());

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "The longest solve (default: 10, with which all takes about 10 minutes).")
    double seconds = 10;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the cases and the solves (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(names = "--plot", paramLabel = "FILE", description = "Write the methods' cost against time here, as SVG.")
    @Nullable
    Path plot;

    @Override
    public Integer call() throws BadInputException, IOException {
        if (!(seconds >= 0.1 && seconds <= MOST_SECONDS)) {
            throw new ParameterException(spec.commandLine(), "--seconds must be from 0.1 to " + MOST_SECONDS);
        }
        if (plot != null) {
            if (!sections.contains(Benchmark.Section.METHODS)) {
                throw new ParameterException(spec.commandLine(), "--plot needs the section methods");
            }
            OutOption.checkWritable("--plot", plot);
        }
        Benchmark benchmark = new Benchmark(
                seconds,
                Runtime.getRuntime().availableProcessors(),
                seed,
                spec.commandLine().getErr());
        for (Benchmark.Section section : sections) {
            spec.commandLine().getOut().println("## " + Words.of(section) + "\n\n" + benchmark.run(section));
        }
        if (plot != null) {
            Files.writeString(plot, benchmark.svg());
        }
        return ExitCode.OK;
    }
}
