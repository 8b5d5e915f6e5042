package io.tundish.cli.files;

import io.tundish.files.BadInputException;
import io.tundish.files.PlanFile;
import io.tundish.files.StatedPlan;
import io.tundish.model.Breach;
import io.tundish.model.Cost;
import io.tundish.model.Judge;
import io.tundish.model.KeyFigures;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Verdict;
import io.tundish.sheets.ProblemImport;
import io.tundish.sheets.read.TableFile;
import io.tundish.solver.Solver;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A plan from a file, with what the judge says of it. */
record JudgedPlan(String name, Plan plan, Cost cost, KeyFigures figures, List<String> faults) {

    static JudgedPlan of(Path file, Problem problem, ProblemImport files, PrintWriter err) throws BadInputException {
        StatedPlan stated = TableFile.isNamedAsOne(file)
                ? new StatedPlan(
                        Solver.allocateAsItIs(
                                problem,
                                withTheFixed(
                                        problem,
                                        files.schedule(problem, TableFile.at(file)),
                                        note -> err.println("note: " + file + ": " + note))),
                        null,
                        null,
                        false)
                : PlanFile.read(file);
        Verdict verdict = Judge.judge(problem, stated.plan());
        return new JudgedPlan(
                file.toString(),
                stated.plan(),
                verdict.cost(),
                KeyFigures.of(problem, stated.plan()),
                Stream.concat(
                                verdict.breaches().stream().map(Breach::toString),
                                stated.falseClaims(verdict.cost()).stream())
                        .toList());
    }

    /** A planner's table may give the running and pinned sequences other names, or leave them out as known. */
    private static List<Sequence> withTheFixed(Problem problem, List<Sequence> table, Consumer<String> note) {
        List<Sequence> sequences = new ArrayList<>(table);
        for (Sequence fixed : problem.fixed()) {
            boolean renamed = sequences.removeIf(one -> one.withId(fixed.id()).equals(fixed));
            if (sequences.stream().noneMatch(one -> one.id().equals(fixed.id()))) {
                sequences.add(fixed);
                if (!renamed) {
                    note.accept("adding the problem's fixed sequence " + fixed.id());
                }
            }
        }
        return sequences;
    }

    String standing() {
        return faults.isEmpty() ? "valid" : "invalid: " + faults.size() + (faults.size() == 1 ? " fault" : " faults");
    }
}
