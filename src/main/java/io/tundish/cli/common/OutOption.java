package io.tundish.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.InputFiles;
import io.tundish.files.Json;
import io.tundish.sheets.write.PlanTables;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --out option: where a command's result goes. */
public final class OutOption {
    @Option(names = "--out", paramLabel = "FILE", description = "Write the result here, not to standard output.")
    public @Nullable Path file;

    /** Refuses a place that cannot be written before any time is spent on the result. */
    public void check() throws BadInputException {
        if (file != null) {
            checkWritable("--out", file);
        }
    }

    public static void checkWritable(String option, Path file) throws BadInputException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new BadInputException(option + " " + file + ": is a folder; name a file");
        } else if (!Files.isDirectory(folder)) {
            throw new BadInputException(option + " " + file + ": the folder " + folder + " does not exist");
        } else if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new BadInputException(option + " " + file + ": no permission to write it");
        }
    }

    /** Refuses to write over an input. */
    public void checkIsNot(Path input) throws BadInputException, IOException {
        if (file != null) {
            checkIsNot("--out", file, input);
            for (String table : wantsCsv() ? PlanTables.BESIDE_THE_PROGRAMME : List.<String>of()) {
                checkIsNot("--out", beside(file, table), input);
            }
        }
    }

    public boolean wantsWorkbook() {
        return file != null && InputFiles.hasExtension(file, "xlsx");
    }

    public boolean wantsCsv() {
        return file != null && InputFiles.hasExtension(file, "csv");
    }

    public boolean wantsTables() {
        return wantsWorkbook() || wantsCsv();
    }

    /** A CSV file holds one table, so the others go beside it. */
    public void write(PlanTables tables, PrintWriter err) throws IOException {
        Path first = Objects.requireNonNull(file);
        write(first, wantsWorkbook() ? tables.workbook() : tables.csv(PlanTables.PROGRAMME));
        for (String table : wantsCsv() ? tables.besideTheProgramme() : List.<String>of()) {
            write(beside(first, table), tables.csv(table));
            err.println("Also wrote " + beside(first, table));
        }
    }

    /** Where a further table of a plan lies. */
    public static Path beside(Path csv, String table) {
        return csv.resolveSibling(String.valueOf(csv.getFileName()).replaceFirst("(?i)\\.csv$", "-" + table + ".csv"));
    }

    public static void checkIsNot(String option, Path file, Path other) throws BadInputException, IOException {
        if ((Files.exists(file) && Files.exists(other))
                ? Files.isSameFile(file, other)
                : file.toAbsolutePath()
                        .normalize()
                        .equals(other.toAbsolutePath().normalize())) {
            throw new BadInputException(option + " " + file + ": would overwrite " + other + "; name another file");
        }
    }

    public void write(JsonNode result, PrintWriter out) throws IOException {
        String text = Json.pretty(result);
        if (file == null) {
            out.print(text);
            if (out.checkError() || System.out.checkError()) {
                throw new IOException("cannot write to standard output");
            }
            return;
        }
        write(file, text.getBytes(UTF_8));
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        try {
            Files.write(file, bytes);
        } catch (IOException failure) {
            String cause = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
            throw new IOException("cannot write " + file + ": " + cause, failure);
        }
    }
}
