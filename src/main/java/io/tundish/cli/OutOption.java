package io.tundish.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --out option: where a command's result goes. */
final class OutOption {
    @Option(names = "--out", paramLabel = "FILE", description = "Write the result here, not to standard output.")
    @Nullable
    Path file;

    /** Refuses a place that cannot be written before any time is spent on the result. */
    void check() throws BadInputException {
        if (file != null) {
            checkWritable("--out", file);
        }
    }

    static void checkWritable(String option, Path file) throws BadInputException {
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
    void checkIsNot(Path input) throws BadInputException, IOException {
        if (file != null) {
            checkIsNot("--out", file, input);
        }
    }

    static void checkIsNot(String option, Path file, Path other) throws BadInputException, IOException {
        if ((Files.exists(file) && Files.exists(other))
                ? Files.isSameFile(file, other)
                : file.toAbsolutePath()
                        .normalize()
                        .equals(other.toAbsolutePath().normalize())) {
            throw new BadInputException(option + " " + file + ": would overwrite " + other + "; name another file");
        }
    }

    void write(JsonNode result, PrintWriter out) throws IOException {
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

    static void write(Path file, byte[] bytes) throws IOException {
        try {
            Files.write(file, bytes);
        } catch (IOException failure) {
            String cause = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
            throw new IOException("cannot write " + file + ": " + cause, failure);
        }
    }
}
