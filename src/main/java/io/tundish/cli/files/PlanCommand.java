package io.tundish.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.board.ReportPage;
import io.tundish.board.unplanned.Unplanned;
import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.MethodName;
import io.tundish.cli.common.OutOption;
import io.tundish.cli.common.ProblemArgument;
import io.tundish.files.BadInputException;
import io.tundish.files.PlanFile;
import io.tundish.files.Words;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.sheets.write.PlanTables;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import io.tundish.solver.UnsupportedProblemException;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
        description =
                "Plan a problem file, with no server. The plan is JSON, or tables if --out ends in .xlsx or .csv. A summary goes to standard error.")
public final class PlanCommand implements Callable<Integer> {
    private static final double USUAL_SECONDS = 10;
    private static final double MOST_SECONDS = 1e6;
    private static final int MOST_THREADS = 256;
    /** What writing the plan and leaving the JVM take: a fixed part, and a part for each order. */
    private static final double CLOSING_SECONDS = 0.15;

    private static final double CLOSING_SECONDS_PER_ORDER = 1e-5;

    private static final double REPORT_SECONDS = 0.5;
    private static final double TABLES_SECONDS = 0.5;
    private static final double TABLES_SECONDS_PER_ORDER = 1e-4;

    @Spec
    CommandSpec spec;

    @Mixin
    ProblemArgument problemFile;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Time for the whole run; a proof ends it early (default: 10, or none with --work).")
    @Nullable
    Double secondsGiven;

    @Option(
            names = "--work",
            paramLabel = "N",
            description =
                    "Stop after about N seconds' worth of counted work on each thread. With --threads 1, the same seed then gives the same plan.")
    @Nullable
    Double work;

    @Option(
            names = "--start-from",
            paramLabel = "PLAN",
            description = "Start from this plan, which need not be valid any more.")
    @Nullable
    Path startFrom;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "auto (default); or, to compare: cp, mip, paper, paper-rule3.",
            converter = MethodName.class)
    SolveOptions.Method method = SolveOptions.Method.AUTO;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one for each core).")
    int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Mixin
    OutOption out;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also write the chart and the figures as one self-contained HTML file.")
    @Nullable
    Path report;

    @Override
    public Integer call() throws BadInputException, IOException {
        double seconds =
                secondsGiven != null ? checked("--seconds", secondsGiven) : work == null ? USUAL_SECONDS : MOST_SECONDS;
        Duration counted = work == null ? null : duration(checked("--work", work));
        if (threads < 1 || threads > MOST_THREADS) {
            throw new ParameterException(spec.commandLine(), "--threads must be from 1 to " + MOST_THREADS);
        }
        out.check();
        for (Path input : problemFile.inputs()) {
            out.checkIsNot(input);
            if (report != null) {
                OutOption.checkIsNot("--report", report, input);
            }
        }
        if (report != null) {
            OutOption.checkWritable("--report", report);

            OutOption.checkIsNot("--report", report, Objects.requireNonNullElse(out.file, problemFile.file));
        }
        PrintWriter err = spec.commandLine().getErr();
        Problem problem = problemFile.read(err);

        List<Sequence> start =
                startFrom == null ? List.of() : PlanFile.read(startFrom).plan().sequences();

        Solution solution;
        try (Progress progress = new Progress(err, PlanCommand::elapsedSeconds)) {
            double left = seconds
                    - elapsedSeconds()
                    - CLOSING_SECONDS
                    - CLOSING_SECONDS_PER_ORDER * problem.orders().size()
                    - (report == null ? 0 : REPORT_SECONDS)
                    - (out.wantsTables()
                            ? TABLES_SECONDS
                                    + TABLES_SECONDS_PER_ORDER
                                            * problem.orders().size()
                            : 0);
            SolveOptions options = SolveOptions.within(duration(Math.max(0, left)))
                    .withMethod(method)
                    .withThreads(threads)
                    .withSeed(seed)
                    .startingFrom(start)
                    .withWork(counted);
            solution = Solver.solve(problem, options, new StopSignal(), progress::improved);
        } catch (UnsupportedProblemException unsupported) {
            throw new BadInputException(problemFile.file + ": --method " + Words.of(method) + " cannot express "
                    + unsupported.getMessage() + ". Use --method auto.");
        }
        if (out.wantsTables()) {
            out.write(PlanTables.of(problem, solution.plan(), solution.gap()), err);
        } else {
            out.write(
                    PlanFile.write(solution, problem.plant().zone()),
                    spec.commandLine().getOut());
        }
        if (report != null) {
            OutOption.write(report, ReportPage.html(problem, solution).getBytes(UTF_8));
        }
        err.println(Summary.table(solution.cost(), solution.keyFigures()));
        Unplanned.of(problem, solution.plan(), solution.keyFigures().tonnage())
                .ifPresent(unplanned -> Summary.causes(unplanned).forEach(err::println));
        err.println(Words.format("%s, in %.1f s", standing(solution), elapsedSeconds()));
        return ExitCode.OK;
    }

    private double checked(String option, double seconds) {
        if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
            throw new ParameterException(
                    spec.commandLine(), option + " must be more than 0 and at most " + (long) MOST_SECONDS);
        }
        return seconds;
    }

    private static Duration duration(double seconds) {
        return Duration.ofMillis(Math.round(1000 * seconds));
    }

    private static String standing(Solution solution) {
        if (solution.optimal()) {
            return "Valid and proven optimal";
        }
        double bound = solution.lowerBound();
        return bound > 0
                ? Words.format(
                        "Valid; no plan costs less than %,.0f (gap %.1f %%)", Math.floor(bound), 100 * solution.gap())
                : "Valid; the best found";
    }

    private static double elapsedSeconds() {
        return ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
    }
}
