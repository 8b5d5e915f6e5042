package io.tundish.cli.files;

import io.tundish.cli.common.OutOption;
import io.tundish.files.BadInputException;
import io.tundish.solver.SolveOptions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that {@code plan} and {@code heats} share: how long to solve, on how many threads, and where the results go. */
final class SolveFlags {
    private static final double USUAL_SECONDS = 10;
    private static final double MOST_SECONDS = 1e6;
    private static final int MOST_THREADS = 256;
    /** What writing a small result and leaving the JVM take. */
    private static final double CLOSING_SECONDS = 0.15;

    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Time for the whole run; a proof ends it early (default: 10, or none with --work).")
    @Nullable
    Double seconds;

    @Option(
            names = "--work",
            paramLabel = "N",
            description =
                    "Stop after about N seconds' worth of counted work on each thread. With --threads 1, the same seed then gives the same result.")
    @Nullable
    Double work;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each core).")
    int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also write the chart and the figures as one self-contained HTML file.")
    @Nullable
    Path report;

    /** Refuses what cannot work, before any time is spent. */
    void check(OutOption out, List<Path> inputs) throws BadInputException, IOException {
        checkSeconds("--seconds", seconds);
        checkSeconds("--work", work);
        if (threads < 1 || threads > MOST_THREADS) {
            throw new ParameterException(spec.commandLine(), "--threads must be from 1 to " + MOST_THREADS);
        }
        out.check();
        for (Path input : inputs) {
            out.checkIsNot(input);
            if (report != null) {
                OutOption.checkIsNot("--report", report, input);
            }
        }
        if (report != null) {
            OutOption.checkWritable("--report", report);
            if (out.file != null) {
                OutOption.checkIsNot("--report", report, out.file);
            }
        }
    }

    private void checkSeconds(String option, @Nullable Double given) {
        if (given != null && !(given > 0 && given <= MOST_SECONDS)) {
            throw new ParameterException(
                    spec.commandLine(), option + " must be more than 0 and at most " + (long) MOST_SECONDS);
        }
    }

    /** With the time that is left of the whole run, less so many seconds for writing a large result. */
    SolveOptions options(double writingSeconds) {
        double whole = seconds != null ? seconds : work == null ? USUAL_SECONDS : MOST_SECONDS;
        return SolveOptions.within(duration(Math.max(0, whole - elapsedSeconds() - CLOSING_SECONDS - writingSeconds)))
                .withThreads(threads)
                .withSeed(seed)
                .withWork(work == null ? null : duration(work));
    }

    private static Duration duration(double seconds) {
        return Duration.ofMillis(Math.round(1000 * seconds));
    }

    static double elapsedSeconds() {
        return ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
    }
}
