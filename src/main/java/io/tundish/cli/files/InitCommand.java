package io.tundish.cli.files;

import io.tundish.cli.common.BookKind;
import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.OutOption;
import io.tundish.files.BadInputException;
import io.tundish.sheets.ProblemWorkbook;
import io.tundish.sheets.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tundish init}: a small plant and its tables, to edit. */
@Command(
        name = "init",
        description = "Write a commented plant file and sample tables to edit. Their plant and orders are made up.")
public final class InitCommand implements Callable<Integer> {
    private static final String WORKBOOK = "problem.xlsx";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The folder, which is made if need be. No file in it is replaced.")
    private Path folder;

    @Option(names = "--book", paramLabel = "real|tidy", description = BookKind.HELP)
    private BookKind book = BookKind.REAL;

    @Override
    public Integer call() throws BadInputException, IOException {
        List<String> samples = Stream.concat(
                        Stream.of(Samples.PLANT, "schedule.csv"),
                        Samples.LISTS.stream().map(list -> list + ".csv"))
                .toList();
        List<String> present = Stream.concat(samples.stream(), Stream.of(WORKBOOK))
                .filter(name -> Files.exists(folder.resolve(name)))
                .toList();
        if (!present.isEmpty() || Files.isRegularFile(folder)) {
            throw new BadInputException(
                    folder + (present.isEmpty() ? ": is a file" : ": already holds " + String.join(", ", present))
                            + "; name another folder");
        }
        Files.createDirectories(folder);
        Samples sample = new Samples(book.toString(), LocalDate.now(ZoneOffset.UTC));
        for (String name : samples) {
            OutOption.write(folder.resolve(name), sample.file(name));
        }
        OutOption.write(folder.resolve(WORKBOOK), ProblemWorkbook.write(sample.problem()));
        spec.commandLine().getOut().printf("""
                Wrote a plant, its tables, and the same problem as one workbook. In %s, try either of:

                  tundish plan plant.yaml --orders orders.csv --outages outages.csv --supplies supplies.csv --stock stock.csv --out plan.xlsx
                  tundish plan problem.xlsx --out plan.xlsx

                Then compare a planner's schedule with that plan:

                  tundish check problem.xlsx schedule.csv --against plan.xlsx
                """, folder);
        return ExitCode.OK;
    }
}
