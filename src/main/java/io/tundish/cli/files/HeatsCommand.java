package io.tundish.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.board.HeatAnswerPage;
import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.OutOption;
import io.tundish.cli.common.UnknownFields;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.heats.HeatAnswerFile;
import io.tundish.files.heats.HeatProblemFile;
import io.tundish.model.heats.HeatProblem;
import io.tundish.model.heats.HeatSolution;
import io.tundish.solver.HeatSolver;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StopSignal;
import io.tundish.solver.UnfeedableSequenceException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tundish heats}: solves a heat problem. */
@Command(
        name = "heats",
        sortOptions = false,
        description =
                "Time the heats of given sequences through a melt shop. The answer is JSON. A summary goes to standard error.")
public final class HeatsCommand implements Callable<Integer> {
    private static final double WRITING_SECONDS_PER_HEAT = 1e-4;
    private static final double REPORT_SECONDS = 0.1;

    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FILE", description = "A heat problem: JSON or YAML.")
    Path file;

    @Mixin
    SolveFlags flags;

    @Mixin
    OutOption out;

    @Override
    public Integer call() throws BadInputException, IOException {
        if (out.wantsTables()) {
            throw new BadInputException(
                    "--out " + out.file + ": the answer to a heat problem is JSON; name a .json file");
        }
        flags.check(out, List.of(file));
        PrintWriter err = spec.commandLine().getErr();
        HeatProblem problem = read(file, err);
        Path report = flags.report;

        HeatSolution solution;
        try (Progress progress = new Progress(err, "finding a first answer")) {
            SolveOptions options = flags.options(
                    WRITING_SECONDS_PER_HEAT * problem.heats().size() + (report == null ? 0 : REPORT_SECONDS));
            solution = HeatSolver.solve(problem, options, new StopSignal(), progress::improved);
        } catch (UnfeedableSequenceException unfeedable) {
            err.println(file + ": " + inWords(problem, unfeedable));
            return unfeedable.proven() ? ExitCode.BAD_INPUT : ExitCode.FAILED;
        }
        out.write(HeatAnswerFile.write(solution), spec.commandLine().getOut());
        if (report != null) {
            OutOption.write(
                    report,
                    HeatAnswerPage.html(String.valueOf(file.getFileName()), problem, solution)
                            .getBytes(UTF_8));
        }
        err.println(Summary.table(solution.cost()));
        err.println(Summary.standing("answer", solution.optimal(), solution.lowerBound(), solution.gap()));
        return ExitCode.OK;
    }

    static HeatProblem read(Path file, PrintWriter err) throws BadInputException {
        try (UnknownFields unknown = new UnknownFields(file, err)) {
            return HeatProblemFile.read(file, unknown::add);
        }
    }

    private static String inWords(HeatProblem problem, UnfeedableSequenceException unfeedable) {
        String place = "sequences[" + unfeedable.sequence() + "]: ";
        String id = Json.quoted(problem.sequences().get(unfeedable.sequence()).id());
        return unfeedable.proven()
                ? place + "the heats of " + id
                        + " cannot keep up with any caster within maxWaitMinutes, even in an empty shop."
                        + " That is proven. Split the sequence, allow a longer wait, or add a station."
                : place + "no way was found for the heats of " + id + " to keep up with a caster within maxWaitMinutes."
                        + " It is not proven that there is none, so more --seconds may find one.";
    }
}
