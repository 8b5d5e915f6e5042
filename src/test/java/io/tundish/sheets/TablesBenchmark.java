package io.tundish.sheets;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.Limits;
import io.tundish.files.ProblemFile;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Problem;
import io.tundish.sheets.grid.Hints;
import io.tundish.testing.Tiny;
import io.tundish.testing.Tools;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times the reading of 100,000 orders, each in a process of its own. It is no part of the build: {@code ./mvnw verify -Dit.test=TablesBenchmark}. */
class TablesBenchmark {
    private static final int ROWS = 100_000;

    @TempDir
    Path folder;

    /** Reads a plant with a table of orders, and says how long that took from a cold start. */
    public static void main(String[] args) {
        long began = System.nanoTime();
        String outcome;
        try {
            outcome = new ProblemImport(Hints.NONE, note -> {})
                            .problem(Path.of(args[0]), Map.of("orders", Path.of(args[1])), null, unknown -> {})
                            .orders()
                            .size()
                    + " orders";
        } catch (BadInputException refused) {
            outcome = refused.getMessage().replace(args[1] + ": ", "");
        }
        System.out.printf(
                "%s: %s, in %.2f s%n", Path.of(args[1]).getFileName(), outcome, (System.nanoTime() - began) / 1e9);
    }

    @Test
    void readAndRefuse() throws IOException {
        Problem problem = PlantGenerator.generate("p", new PlantGenerator.Shape(ROWS, 4, 14, 70, 0.85), Tiny.NOW, 1);
        Files.write(folder.resolve("plant.json"), Json.bytes(ProblemFile.write(problem.withOrders(List.of()))));
        Files.write(folder.resolve("orders.xlsx"), ProblemWorkbook.write(problem));
        Files.writeString(
                folder.resolve("orders.csv"),
                "Auftrag;Güte;Breite;Tonnen;Liefertermin;Gruppe;Priorität\r\n"
                        + problem.orders().stream()
                                .map(order -> String.format(
                                        Locale.GERMANY,
                                        "%s;%s;%d;%,.3f;%td.%<tm.%<tY;%s;%.1f\r\n",
                                        order.id(),
                                        order.pattern().grade(),
                                        order.pattern().widthMm(),
                                        order.kg() / 1000.0,
                                        order.due(),
                                        Objects.requireNonNullElse(order.group(), ""),
                                        order.priority()))
                                .collect(Collectors.joining()),
                Charset.forName("windows-1252"));
        Files.writeString(folder.resolve("many-rows.csv"), "a\n".repeat(Limits.TABLE_BYTES / 2));
        Files.write(folder.resolve("large.csv"), new byte[Limits.TABLE_BYTES + 1]);
        try (var out = new java.util.zip.ZipOutputStream(Files.newOutputStream(folder.resolve("bomb.xlsx")))) {
            out.putNextEntry(new java.util.zip.ZipEntry("xl/sharedStrings.xml"));
            for (int megabytes = 0; megabytes < 1000; megabytes++) {
                out.write(new byte[1 << 20]);
            }
        }

        Stream.of("orders.csv", "orders.xlsx")
                .forEach(name -> assertThat(run(name, "-Xmx1200m")).contains(ROWS + " orders"));
        Stream.of("many-rows.csv", "large.csv", "bomb.xlsx")
                .forEach(name -> assertThat(run(name, "-Xmx256m")).contains("limit"));
    }

    private String run(String table, String heap) {
        String line = Tools.run(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-XX:+UseParallelGC",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                folder.resolve("plant.json").toString(),
                folder.resolve(table).toString());
        System.out.print(line);
        return line;
    }
}
