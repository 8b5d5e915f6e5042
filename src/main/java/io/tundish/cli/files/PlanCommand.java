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
import io.tundish.files.heats.HeatProblemFile;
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
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tundish plan}: plans a file, with no server. */
@Command(
        name = "plan",
        sortOptions = false,
        description =
                "Plan a problem file, with no server. The plan is JSON, or tables if --out ends in .xlsx or .csv. A summary goes to standard error.")
public final class PlanCommand implements Callable<Integer> {
    /** What writing the plan takes. */
    private static final double WRITING_SECONDS_PER_ORDER = 1e-5;

    private static final double REPORT_SECONDS = 0.5;
    private static final double TABLES_SECONDS = 0.5;
    private static final double TABLES_SECONDS_PER_ORDER = 1e-4;

    @Spec
    CommandSpec spec;

    @Mixin
    ProblemArgument problemFile;

    @Mixin
    SolveFlags flags;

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

    @Mixin
    OutOption out;

    @Override
    public Integer call() throws BadInputException, IOException {
        flags.check(out, problemFile.inputs());
        Path report = flags.report;
        PrintWriter err = spec.commandLine().getErr();
        Problem problem = read(err);

        List<Sequence> start =
                startFrom == null ? List.of() : PlanFile.read(startFrom).plan().sequences();

        Solution solution;
        SearchTime time = new SearchTime(SolveFlags::elapsedSeconds);
        double endsAt;
        try (Progress progress = new Progress(err, "finding a first plan")) {
            int orders = problem.orders().size();
            double writing = WRITING_SECONDS_PER_ORDER * orders
                    + (report == null ? 0 : REPORT_SECONDS)
                    + (out.wantsTables() ? TABLES_SECONDS + TABLES_SECONDS_PER_ORDER * orders : 0);
            SolveOptions options = flags.options(writing).withMethod(method).startingFrom(start);
            endsAt = SolveFlags.elapsedSeconds() + options.limit().toMillis() / 1000.0;
            solution = Solver.solve(problem, options, new StopSignal(), better -> {
                time.improved(better);
                progress.improved(better);
            });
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
        solution.breaks()
                .forEach(broken ->
                        err.println("warning: " + broken.inWords(problem.plant().zone())));
        if (method == SolveOptions.Method.AUTO && flags.work == null && start.isEmpty()) {
            time.warning(solution, endsAt).ifPresent(warning -> err.println("warning: " + warning));
        }
        err.println(Summary.standing("plan", solution.optimal(), solution.lowerBound(), solution.gap()));
        return ExitCode.OK;
    }

    private Problem read(PrintWriter err) throws BadInputException {
        try {
            return problemFile.read(err);
        } catch (BadInputException bad) {
            throw HeatProblemFile.isOne(problemFile.file)
                    ? new BadInputException(problemFile.file + ": is a heat problem; use `tundish heats`")
                    : bad;
        }
    }
}
