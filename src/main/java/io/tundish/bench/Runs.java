package io.tundish.bench;

import io.tundish.files.Words;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import io.tundish.solver.UnsupportedProblemException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** Runs solves one after another in this process, and notes each on a log. */
final class Runs {
    /** One solve: its result, how long it took, and how long until its first valid plan. */
    record Run(Solution solution, double seconds, double firstSeconds) {
        double cost() {
            return solution.cost().total();
        }
    }

    private final int threads;
    private final long seed;
    private final PrintWriter log;

    Runs(int threads, long seed, PrintWriter log) {
        this.threads = threads;
        this.seed = seed;
        this.log = log;
    }

    SolveOptions options(double seconds) {
        return SolveOptions.within(Duration.ofMillis(Math.round(1000 * seconds)))
                .withThreads(threads)
                .withSeed(seed);
    }

    /** Empty if the method cannot express the problem. */
    Optional<Run> tryRun(Problem problem, SolveOptions options) {
        try {
            return Optional.of(run(problem, options));
        } catch (UnsupportedProblemException unsupported) {
            return Optional.empty();
        }
    }

    Run run(Problem problem, SolveOptions options) {
        long began = System.nanoTime();
        AtomicLong first = new AtomicLong();
        Solution solution =
                Solver.solve(problem, options, new StopSignal(), better -> first.compareAndSet(0, System.nanoTime()));
        Run run = new Run(solution, (System.nanoTime() - began) / 1e9, (first.get() - began) / 1e9);
        log.println(Words.format(
                "%s, %s%s: %,.0f in %.1f s",
                problem.plant().id(),
                Words.of(options.method()),
                options.omitted().stream()
                        .map(part -> " without " + Words.of(part))
                        .collect(Collectors.joining()),
                run.cost(),
                run.seconds()));
        return run;
    }
}
