package io.tundish.cli.files;

import io.tundish.board.unplanned.Unplanned;
import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.ProblemArgument;
import io.tundish.files.BadInputException;
import io.tundish.files.heats.HeatAnswerFile;
import io.tundish.files.heats.HeatProblemFile;
import io.tundish.model.Problem;
import io.tundish.model.heats.HeatJudge;
import io.tundish.model.heats.HeatProblem;
import io.tundish.model.heats.HeatVerdict;
import io.tundish.sheets.ProblemImport;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tundish check}: judges a plan or a planner's schedule, alone or beside another. */
@Command(
        name = "check",
        sortOptions = false,
        description =
                "Judge a plan, or the answer to a heat problem: the rules it breaks, its cost parts and its key figures.")
public final class CheckCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            index = "1",
            paramLabel = "PLAN",
            description =
                    "A plan file; or a CSV or .xlsx table of sequences, which is then allocated at best. For a heat problem, its answer.")
    Path planFile;

    @Option(names = "--against", paramLabel = "PLAN", description = "Another plan, to show beside it.")
    @Nullable
    Path against;

    @Mixin
    ProblemArgument problemFile;

    @Override
    public Integer call() throws BadInputException {
        PrintWriter err = spec.commandLine().getErr();
        PrintWriter out = spec.commandLine().getOut();
        if (HeatProblemFile.isOne(problemFile.file)) {
            return checkHeats(out, err);
        }
        ProblemImport files = problemFile.importer(err);
        Problem problem = problemFile.read(files, err);
        JudgedPlan judged = JudgedPlan.of(planFile, problem, files, err);
        JudgedPlan other = against == null ? null : JudgedPlan.of(against, problem, files, err);
        problemFile.finish(files);

        if (other == null) {
            out.println(Summary.table(judged.cost(), judged.figures()));
            if (judged.faults().isEmpty()) {
                Unplanned.of(problem, judged.plan(), judged.figures().tonnage())
                        .ifPresent(unplanned -> Summary.causes(unplanned).forEach(out::println));
            }
            judged.faults().forEach(out::println);
            out.println(judged.standing());
        } else {
            out.println(Summary.sideBySide(judged, other));
            for (JudgedPlan each : List.of(judged, other)) {
                each.faults().forEach(fault -> out.println(each.name() + ": " + fault));
                out.println(each.name() + ": " + each.standing());
            }
        }
        return judged.faults().isEmpty() && (other == null || other.faults().isEmpty()) ? ExitCode.OK : ExitCode.FAILED;
    }

    private int checkHeats(PrintWriter out, PrintWriter err) throws BadInputException {
        List<CommandLine.Model.OptionSpec> options =
                spec.commandLine().getParseResult().matchedOptions();
        if (!options.isEmpty()) {
            throw new BadInputException(problemFile.file + ": is a heat problem, to which "
                    + options.get(0).longestName() + " does not apply");
        }
        HeatProblem problem = HeatsCommand.read(problemFile.file, err);
        HeatAnswerFile answer = HeatAnswerFile.read(planFile);
        HeatVerdict verdict = HeatJudge.judge(problem, answer.heats());
        List<String> faults = Stream.concat(
                        verdict.faults().stream(),
                        answer.claims().contradictedBy(verdict.cost().total(), "answer").stream())
                .toList();
        out.println(Summary.table(verdict.cost()));
        faults.forEach(out::println);
        out.println(Summary.standing(faults));
        return faults.isEmpty() ? ExitCode.OK : ExitCode.FAILED;
    }
}
