package io.tundish.cli;

import io.tundish.files.BadInputException;
import io.tundish.files.PlanFile;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code tundish plan}: plans a file, with no server. */
@Command(
        name = "plan",
        sortOptions = false,
        description = "Plan a problem file, with no server. The plan is JSON; a summary goes to standard error.")
final class PlanCommand implements Callable<Integer> {
    private static final double MOST_SECONDS = 1e6;
    private static final int MOST_THREADS = 256;
    /** What writing the plan and leaving the JVM take: a fixed part, and a part for each order. */
    private static final double CLOSING_SECONDS = 0.2;

    private static final double CLOSING_SECONDS_PER_ORDER = 1e-5;

    @Spec
    CommandSpec spec;

    @Mixin
    ProblemArgument problemFile;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Time for the whole run; a proof ends it early (default: 10).")
    double seconds = 10;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "auto: local search and CP-SAT together (default). cp: the whole CP-SAT model alone.")
    SolveOptions.Method method = SolveOptions.Method.AUTO;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each core).")
    int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Mixin
    OutOption out;

    @Override
    public Integer call() throws BadInputException, IOException {
        if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
            throw new ParameterException(
                    spec.commandLine(), "--seconds must be more than 0 and at most " + (long) MOST_SECONDS);
        }
        if (threads < 1 || threads > MOST_THREADS) {
            throw new ParameterException(spec.commandLine(), "--threads must be from 1 to " + MOST_THREADS);
        }
        out.check();
        out.checkIsNot(problemFile.file);
        PrintWriter err = spec.commandLine().getErr();
        Problem problem = problemFile.read(err);

        Solution solution;
        try (Progress progress = new Progress(err, seconds, PlanCommand::elapsedSeconds)) {
            double left = seconds
                    - elapsedSeconds()
                    - CLOSING_SECONDS
                    - CLOSING_SECONDS_PER_ORDER * problem.orders().size();
            Duration limit = Duration.ofMillis(Math.round(1000 * Math.max(0, left)));
            solution = Solver.solve(
                    problem,
                    new SolveOptions(limit, method, threads, seed, List.of()),
                    new StopSignal(),
                    progress::improved);
        }
        out.write(
                PlanFile.write(solution, problem.plant().zone()),
                spec.commandLine().getOut());
        err.println(Summary.table(solution.cost(), solution.keyFigures()));
        err.println(Summary.format("%s, in %.1f s", standing(solution), elapsedSeconds()));
        return Tundish.OK;
    }

    private static String standing(Solution solution) {
        if (solution.optimal()) {
            return "Valid and proven optimal";
        }
        double bound = solution.lowerBound();
        return bound > 0
                ? Summary.format(
                        "Valid; no plan costs less than %,.0f (gap %.1f %%)",
                        Math.floor(bound), 100 * (1 - bound / solution.cost().total()))
                : "Valid; the best found";
    }

    private static double elapsedSeconds() {
        return ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
    }
}
