package io.tundish.cli;

import io.tundish.files.BadInputException;
import io.tundish.files.PlanFile;
import io.tundish.files.StatedPlan;
import io.tundish.model.Breach;
import io.tundish.model.Judge;
import io.tundish.model.KeyFigures;
import io.tundish.model.Problem;
import io.tundish.model.Verdict;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tundish check}: judges a plan from anywhere. */
@Command(name = "check", description = "Judge a plan: the rules it breaks, its cost parts and its key figures.")
final class CheckCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    ProblemArgument problemFile;

    @Parameters(index = "1", paramLabel = "PLAN", description = "A plan file (JSON).")
    Path planFile;

    @Override
    public Integer call() throws BadInputException {
        Problem problem = problemFile.read(spec.commandLine().getErr());
        StatedPlan stated = PlanFile.read(planFile);
        Verdict verdict = Judge.judge(problem, stated.plan());
        List<String> faults = Stream.concat(
                        verdict.breaches().stream().map(Breach::toString), stated.falseClaims(verdict.cost()).stream())
                .toList();

        PrintWriter out = spec.commandLine().getOut();
        out.println(Summary.table(verdict.cost(), KeyFigures.of(problem, stated.plan())));
        faults.forEach(out::println);
        out.println(
                faults.isEmpty() ? "valid" : "invalid: " + faults.size() + (faults.size() == 1 ? " fault" : " faults"));
        return faults.isEmpty() ? Tundish.OK : Tundish.FAILED;
    }
}
