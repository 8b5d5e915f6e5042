package io.tundish.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.cli.common.BookKind;
import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.OutOption;
import io.tundish.files.BadInputException;
import io.tundish.model.Problem;
import io.tundish.sheets.ProblemImport;
import io.tundish.sheets.ProblemWorkbook;
import io.tundish.sheets.grid.Hints;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    private static final String PLANT = "plant.yaml";
    private static final String WORKBOOK = "problem.xlsx";
    private static final List<String> LISTS = List.of("orders", "outages", "supplies", "stock");

    /** Stands for the date so many days from today. */
    private static final Pattern DAY = Pattern.compile("DAY([+-]\\d+)");

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The folder, which is made if need be. No file in it is replaced.")
    private Path folder;

    @Option(names = "--book", paramLabel = "real|tidy", description = BookKind.HELP)
    private BookKind book = BookKind.REAL;

    @Override
    public Integer call() throws BadInputException, IOException {
        List<String> samples = Stream.concat(
                        Stream.of(PLANT, "schedule.csv"), LISTS.stream().map(list -> list + ".csv"))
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
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        for (String name : samples) {
            try (InputStream sample =
                    Objects.requireNonNull(InitCommand.class.getResourceAsStream("/samples/" + book + "/" + name))) {
                OutOption.write(
                        folder.resolve(name),
                        DAY.matcher(new String(sample.readAllBytes(), UTF_8))
                                .replaceAll(day -> today.plusDays(Long.parseLong(day.group(1)))
                                        .toString())
                                .getBytes(UTF_8));
            }
        }
        Problem problem = new ProblemImport(Hints.NONE, note -> {})
                .problem(
                        folder.resolve(PLANT),
                        LISTS.stream().collect(Collectors.toMap(list -> list, list -> folder.resolve(list + ".csv"))),
                        null,
                        unknown -> {});
        OutOption.write(folder.resolve(WORKBOOK), ProblemWorkbook.write(problem));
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
