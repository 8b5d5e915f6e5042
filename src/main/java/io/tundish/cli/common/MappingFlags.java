package io.tundish.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.sheets.ProblemImport;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.Mapping;
import io.tundish.sheets.grid.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read tables, and the file that keeps them. */
final class MappingFlags {
    @Option(
            names = "--map",
            paramLabel = "HEADER=FIELD",
            description = "Says which field a table's column is, or its unit, as in Width=in.")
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

    @Option(
            names = "--periods",
            paramLabel = "week|month",
            description = "What 01.2027 is, where a table does not show it.")
    private @Nullable String periods;

    @Option(names = "--closed", paramLabel = "STATUS", split = ",", description = "A status that leaves an order out.")
    private List<String> closed = new ArrayList<>();

    @Option(names = "--encoding", paramLabel = "NAME", description = "A CSV file's code page, such as windows-1250.")
    private @Nullable String encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A sheet to take a table from, where several could be it. Repeat it, or give * for all.")
    private List<String> sheet = new ArrayList<>();

    @Option(
            names = "--save-mapping",
            paramLabel = "FILE",
            description = "Keep the flags from --map to --sheet in this file, once the tables have been read.")
    private @Nullable Path saveTo;

    @Option(names = "--mapping", paramLabel = "FILE", description = "Take those flags from this file.")
    private @Nullable Path savedIn;

    Hints hints() throws BadInputException {
        return Hints.of(all(), Wording.FLAGS);
    }

    /** Once all tables are read. */
    void finish(ProblemImport files) throws BadInputException {
        files.finish(Hints.of(saved(), Wording.FLAGS).map());
        if (saveTo != null) {
            try {
                OutOption.write(saveTo, (Json.pretty(all().json()) + "\n").getBytes(UTF_8));
            } catch (IOException e) {
                throw new BadInputException("--save-mapping: " + e.getMessage());
            }
        }
    }

    Stream<Path> files() {
        return Stream.ofNullable(savedIn);
    }

    private Mapping all() throws BadInputException {
        return new Mapping(map, decimal, dates, encoding, sheet, periods, closed).over(saved());
    }

    private Mapping saved() throws BadInputException {
        if (savedIn == null) {
            return Mapping.NONE;
        }
        try {
            return Mapping.read(Json.read(savedIn));
        } catch (BadInputException bad) {
            throw bad.in(savedIn);
        }
    }
}
