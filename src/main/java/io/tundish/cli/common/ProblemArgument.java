package io.tundish.cli.common;

import io.tundish.files.BadInputException;
import io.tundish.model.MeltShopWarnings;
import io.tundish.model.Problem;
import io.tundish.sheets.ProblemImport;
import io.tundish.sheets.grid.Hints;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The PROBLEM argument of a command, and the flags that put tables in it. */
public final class ProblemArgument {
    @Parameters(index = "0", paramLabel = "PROBLEM", description = "A problem file: JSON, YAML, or an .xlsx workbook.")
    public Path file;

    @Option(names = "--orders", paramLabel = "FILE", description = "A CSV or .xlsx table that replaces its orders.")
    private @Nullable Path orders;

    @Option(names = "--outages", paramLabel = "FILE", description = "The same for its outages.")
    private @Nullable Path outages;

    @Option(names = "--supplies", paramLabel = "FILE", description = "The same for its supplies.")
    private @Nullable Path supplies;

    @Option(names = "--stock", paramLabel = "FILE", description = "The same for its stock.")
    private @Nullable Path stock;

    @Option(
            names = "--now",
            paramLabel = "TIME",
            description = "Replaces its moment: a time such as \"2026-03-02 06:00\" on the plant's clock, or now.")
    private @Nullable String now;

    @Option(names = "--map", paramLabel = "HEADER=FIELD", description = "Says which field a table's column is.")
    private List<String> map = new ArrayList<>();

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal sign, where a table does not show it.")
    private @Nullable String decimal;

    @Option(
            names = "--dates",
            paramLabel = "dmy|mdy",
            description = "The order in 03/04/2026, where a table does not show it.")
    private @Nullable String dates;

    @Option(names = "--encoding", paramLabel = "NAME", description = "A CSV file's code page, such as windows-1250.")
    private @Nullable String encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet to take a table from, where several could be it.")
    private @Nullable String sheet;

    public Problem read(PrintWriter err) throws BadInputException {
        ProblemImport files = importer(err);
        Problem problem = read(files, err);
        files.finish();
        return problem;
    }

    public ProblemImport importer(PrintWriter err) throws BadInputException {
        return new ProblemImport(Hints.of(map, decimal, dates, encoding, sheet), note -> err.println("note: " + note));
    }

    public Problem read(ProblemImport files, PrintWriter err) throws BadInputException {
        Problem problem;
        try (UnknownFields unknown = new UnknownFields(file, err)) {
            problem = files.problem(file, lists(), now, unknown::add);
        }
        MeltShopWarnings.of(problem.plant()).forEach(warning -> err.println("warning: " + file + ": plant." + warning));
        return problem;
    }

    public List<Path> inputs() {
        return Stream.concat(Stream.of(file), lists().values().stream()).toList();
    }

    private Map<String, Path> lists() {
        Map<String, Path> lists = new LinkedHashMap<>();
        Optional.ofNullable(orders).ifPresent(table -> lists.put("orders", table));
        Optional.ofNullable(outages).ifPresent(table -> lists.put("outages", table));
        Optional.ofNullable(supplies).ifPresent(table -> lists.put("supplies", table));
        Optional.ofNullable(stock).ifPresent(table -> lists.put("stock", table));
        return lists;
    }
}
