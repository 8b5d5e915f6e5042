package io.tundish.cli.files;

import io.tundish.cli.common.BookKind;
import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.OutOption;
import io.tundish.files.BadInputException;
import io.tundish.files.ProblemFile;
import io.tundish.generator.MeltShopGenerator;
import io.tundish.generator.PlantGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Problem;
import io.tundish.sheets.ProblemWorkbook;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
public final class GenerateCommand implements Callable<Integer> {
    private static final String PLANT_ID = "generated";

    @Spec
    CommandSpec spec;

    @Option(names = "--book", paramLabel = "real|tidy", description = BookKind.HELP)
    BookKind book = BookKind.TIDY;

    @Option(names = "--orders", paramLabel = "N", description = "Orders in the book (default: ${DEFAULT-VALUE}).")
    int orders = PlantGenerator.Shape.DEMO.orders();

    @Option(
            names = "--casters",
            paramLabel = "N",
            description = "Casters (default: 4 for a tidy book, and as many as a real one's orders need).")
    @Nullable
    Integer casters;

    @Option(names = "--days", paramLabel = "N", description = "Days in the horizon (default: ${DEFAULT-VALUE}).")
    int days = PlantGenerator.Shape.DEMO.days();

    @Option(
            names = "--patterns",
            paramLabel = "N",
            description = "Pairs of grade and width in a tidy book (default: ${DEFAULT-VALUE}).")
    int patterns = PlantGenerator.Shape.DEMO.patterns();

    @Option(names = "--grades", paramLabel = "N", description = "Grades in a real book (default: ${DEFAULT-VALUE}).")
    int grades = RealBookGenerator.Shape.DEMO.grades();

    @Option(
            names = "--widths",
            paramLabel = "N",
            description = "Distinct widths in a real book (default: ${DEFAULT-VALUE}).")
    int widths = RealBookGenerator.Shape.DEMO.widths();

    @Option(
            names = "--load",
            paramLabel = "SHARE",
            description = "Demand as a share of what the casters can make (default: ${DEFAULT-VALUE}).")
    double load = PlantGenerator.Shape.DEMO.load();

    @Option(names = "--melt-shop", description = "Give the plant converters, ladle furnaces and a degasser.")
    boolean meltShop;

    @Option(names = "--now", paramLabel = "TIME", description = "The problem's moment (default: ${DEFAULT-VALUE}).")
    OffsetDateTime now = OffsetDateTime.parse("2027-01-11T07:00+01:00");

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Mixin
    OutOption out;

    @Override
    public Integer call() throws BadInputException, IOException {
        requireRange("--orders", orders, 0, 200_000);
        if (casters != null) {
            requireRange("--casters", casters, 1, 50);
        }
        requireRange("--days", days, 1, 366);
        requireRange("--patterns", patterns, 1, PlantGenerator.Shape.MOST_PATTERNS);
        requireRange("--grades", grades, 1, RealBookGenerator.Shape.MOST_GRADES);
        requireRange("--widths", widths, 1, RealBookGenerator.Shape.MOST_WIDTHS);
        requireBook("--patterns", BookKind.TIDY);
        requireBook("--grades", BookKind.REAL);
        requireBook("--widths", BookKind.REAL);
        requireRange("--load", load, 0, 3);
        requireRange("the year of --now", now.getYear(), 2000, 9000);
        out.check();
        if (out.wantsCsv()) {
            throw new ParameterException(
                    spec.commandLine(), "a CSV file cannot hold a whole problem; use .json or .xlsx");
        }
        Problem casting = book == BookKind.REAL ? realBook() : tidyBook();
        Problem problem = meltShop ? MeltShopGenerator.addTo(casting) : casting;
        if (out.wantsWorkbook()) {
            OutOption.write(Objects.requireNonNull(out.file), ProblemWorkbook.write(problem));
        } else {
            out.write(ProblemFile.write(problem), spec.commandLine().getOut());
        }
        return ExitCode.OK;
    }

    private Problem realBook() {
        int lines = Objects.requireNonNullElse(casters, RealBookGenerator.Shape.castersFor(orders));
        var shape = new RealBookGenerator.Shape(orders, grades, widths, lines, days, load);
        return RealBookGenerator.generate(PLANT_ID, shape, now.toInstant(), seed);
    }

    private Problem tidyBook() {
        int lines = Objects.requireNonNullElse(casters, PlantGenerator.Shape.DEMO.casters());
        var shape = new PlantGenerator.Shape(orders, lines, days, patterns, load);
        return PlantGenerator.generate(PLANT_ID, shape, now.toInstant(), seed);
    }

    private void requireBook(String option, BookKind needed) {
        if (book != needed && spec.commandLine().getParseResult().hasMatchedOption(option)) {
            throw new ParameterException(spec.commandLine(), option + " needs --book " + needed);
        }
    }

    private void requireRange(String option, double value, int least, int most) {
        if (!(value >= least && value <= most)) {
            throw new ParameterException(spec.commandLine(), option + " must be from " + least + " to " + most);
        }
    }
}
