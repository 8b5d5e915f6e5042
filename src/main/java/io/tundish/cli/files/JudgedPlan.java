package io.tundish.cli.files;

import io.tundish.cli.common.OutOption;
import io.tundish.files.BadInputException;
import io.tundish.files.InputFiles;
import io.tundish.files.PlanFile;
import io.tundish.files.StatedPlan;
import io.tundish.model.Breach;
import io.tundish.model.Cost;
import io.tundish.model.Heat;
import io.tundish.model.Judge;
import io.tundish.model.KeyFigures;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Rule;
import io.tundish.model.Sequence;
import io.tundish.model.SequenceBreak;
import io.tundish.model.Verdict;
import io.tundish.sheets.ProblemImport;
import io.tundish.sheets.read.TableFile;
import io.tundish.sheets.write.PlanTables;
import io.tundish.solver.Solver;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A plan from a file, with what the judge says of it. */
record JudgedPlan(String name, Plan plan, Cost cost, KeyFigures figures, List<String> faults) {

    static JudgedPlan of(Path file, Problem problem, ProblemImport files, PrintWriter err) throws BadInputException {
        if (!TableFile.isNamedAsOne(file)) {
            StatedPlan stated = PlanFile.read(file);
            Verdict verdict = Judge.judge(problem, stated.plan());
            return of(file, problem, stated.plan(), verdict, stated.falseClaims(verdict.cost()), err);
        }
        TableFile table = TableFile.at(file);
        List<Sequence> sequences = withTheFixed(
                problem, files.schedule(problem, table), note -> err.println("note: " + file + ": " + note));
        ScheduleHeats timed = ScheduleHeats.of(problem, sequences, exportedHeats(file, table, problem, files));
        Plan plan = Solver.allocateAsItIs(problem, sequences).withHeats(timed.heats());
        Verdict verdict = Judge.judge(problem, plan);
        // The judge would list each heat that has no steps. The planner wrote sequences, and so hears of those.
        List<Breach> breaches = Stream.concat(
                        verdict.breaches().stream().filter(breach -> breach.rule() != Rule.MELT_SHOP),
                        timed.breaches().stream())
                .toList();
        return of(file, problem, plan, new Verdict(breaches, verdict.cost(), verdict.unfed()), List.of(), err);
    }

    private static JudgedPlan of(
            Path file, Problem problem, Plan plan, Verdict verdict, List<String> falseClaims, PrintWriter err) {
        SequenceBreak.of(verdict.unfed())
                .forEach(broken -> err.println("warning: " + file + ": "
                        + broken.inWords(problem.plant().zone())));
        return new JudgedPlan(
                file.toString(),
                plan,
                verdict.cost(),
                KeyFigures.of(problem, plan),
                Stream.concat(verdict.breaches().stream().map(Breach::toString), falseClaims.stream())
                        .toList());
    }

    /** A long solve may have found a timing that a quick one would miss, so an exported plan starts from its own. */
    private static List<Heat> exportedHeats(Path file, TableFile table, Problem problem, ProblemImport files)
            throws BadInputException {
        if (problem.plant().meltShop() == null) {
            return List.of();
        } else if (InputFiles.hasExtension(file, "xlsx", "xlsm")) {
            return files.heats(problem, table);
        }
        Path beside = OutOption.beside(file, PlanTables.HEATS);
        return InputFiles.hasExtension(file, "csv") && Files.isRegularFile(beside)
                ? files.heats(problem, TableFile.at(beside))
                : List.of();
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
        return Summary.standing(faults);
    }
}
