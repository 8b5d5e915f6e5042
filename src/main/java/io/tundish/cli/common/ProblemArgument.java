package io.tundish.cli.common;

import io.tundish.files.BadInputException;
import io.tundish.model.MeltShopWarnings;
import io.tundish.model.Problem;
import io.tundish.sheets.ProblemImport;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The PROBLEM argument of a command, and the flags that put tables in it. */
public final class ProblemArgument {
    @Parameters(index = "0", paramLabel = "PROBLEM", description = "A problem file: JSON, YAML, or an .xlsx workbook.")
    public Path file;

    @Option(
            names = "--orders",
            paramLabel = "FILE",
            description = "A table that replaces its orders: CSV, .xlsx, .xls, .ods or HTML.")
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

    @Mixin
    private MappingFlags mapping = new MappingFlags();

    public Problem read(PrintWriter err) throws BadInputException {
        ProblemImport files = importer(err);
        Problem problem = read(files, err);
        finish(files);
        return problem;
    }

    public ProblemImport importer(PrintWriter err) throws BadInputException {
        return new ProblemImport(mapping.hints(), note -> err.println("note: " + note));
    }

    /** Once all tables are read. */
    public void finish(ProblemImport files) throws BadInputException {
        mapping.finish(files);
    }

    /** It shows how the orders and each table of its own were read. */
    public Problem read(ProblemImport files, PrintWriter err) throws BadInputException {
        Problem problem;
        try (UnknownFields unknown = new UnknownFields(file, err)) {
            problem = files.problem(file, lists(), now, unknown::add);
            files.readings().stream()
                    .filter(table -> table.kind().equals("orders") || lists().containsKey(table.kind()))
                    .flatMap(table -> table.lines().stream())
                    .forEach(err::println);
        } finally {
            files.warnings().forEach(warning -> err.println("warning: " + warning));
        }
        MeltShopWarnings.of(problem.plant()).forEach(warning -> err.println("warning: " + file + ": plant." + warning));
        return problem;
    }

    public List<Path> inputs() {
        return Stream.of(Stream.of(file), lists().values().stream(), mapping.files())
                .flatMap(paths -> paths)
                .toList();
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
