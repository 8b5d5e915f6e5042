package io.tundish.cli;

import io.tundish.files.BadInputException;
import io.tundish.files.ProblemFile;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Problem;
import io.tundish.sheets.ProblemWorkbook;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code tundish generate}: writes a generated problem file. */
@Command(
        name = "generate",
        sortOptions = false,
        description =
                "Write a generated problem: JSON, or a workbook if --out ends in .xlsx. The same options give the same file.")
final class GenerateCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--orders", paramLabel = "N", description = "Orders in the book (default: ${DEFAULT-VALUE}).")
    int orders = PlantGenerator.Shape.DEMO.orders();

    @Option(names = "--casters", paramLabel = "N", description = "Casters (default: ${DEFAULT-VALUE}).")
    int casters = PlantGenerator.Shape.DEMO.casters();

    @Option(names = "--days", paramLabel = "N", description = "Days in the horizon (default: ${DEFAULT-VALUE}).")
    int days = PlantGenerator.Shape.DEMO.days();

    @Option(
            names = "--patterns",
            paramLabel = "N",
            description = "Pairs of grade and width on sale (default: ${DEFAULT-VALUE}).")
    int patterns = PlantGenerator.Shape.DEMO.patterns();

    @Option(
            names = "--load",
            paramLabel = "SHARE",
            description = "Demand as a share of what the casters can make (default: ${DEFAULT-VALUE}).")
    double load = PlantGenerator.Shape.DEMO.load();

    @Option(names = "--now", paramLabel = "TIME", description = "The problem's moment (default: ${DEFAULT-VALUE}).")
    OffsetDateTime now = OffsetDateTime.parse("2027-01-11T07:00+01:00");

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Mixin
    OutOption out;

    @Override
    public Integer call() throws BadInputException, IOException {
        requireRange("--orders", orders, 0, 200_000);
        requireRange("--casters", casters, 1, 50);
        requireRange("--days", days, 1, 366);
        requireRange("--patterns", patterns, 1, PlantGenerator.Shape.MOST_PATTERNS);
        requireRange("--load", load, 0, 3);
        requireRange("the year of --now", now.getYear(), 2000, 9000);
        out.check();
        PlantGenerator.Shape shape = new PlantGenerator.Shape(orders, casters, days, patterns, load);
        if (out.wantsCsv()) {
            throw new ParameterException(
                    spec.commandLine(), "a CSV file cannot hold a whole problem; use .json or .xlsx");
        }
        Problem problem = PlantGenerator.generate("generated", shape, now.toInstant(), seed);
        if (out.wantsWorkbook()) {
            OutOption.write(Objects.requireNonNull(out.file), ProblemWorkbook.write(problem));
        } else {
            out.write(ProblemFile.write(problem), spec.commandLine().getOut());
        }
        return Tundish.OK;
    }

    private void requireRange(String option, double value, int least, int most) {
        if (!(value >= least && value <= most)) {
            throw new ParameterException(spec.commandLine(), option + " must be from " + least + " to " + most);
        }
    }
}
