package io.tundish.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.files.BadInputException;
import io.tundish.files.Yaml;
import io.tundish.model.Problem;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.read.TableFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The made-up plants to start from, each with its tables. {@code book} is real or tidy. */
public record Samples(String book, LocalDate today) {
    public static final String PLANT = "plant.yaml";
    public static final List<String> LISTS = List.of("orders", "outages", "supplies", "stock");

    /** Stands for the date so many days from today. */
    private static final Pattern DAY = Pattern.compile("DAY([+-]\\d+)");

    public byte[] file(String name) {
        try (InputStream sample =
                Objects.requireNonNull(Samples.class.getResourceAsStream("/samples/" + book + "/" + name))) {
            return DAY.matcher(new String(sample.readAllBytes(), UTF_8))
                    .replaceAll(
                            day -> today.plusDays(Long.parseLong(day.group(1))).toString())
                    .getBytes(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Problem problem() throws BadInputException {
        return new ProblemImport(Hints.NONE, note -> {})
                .problem(
                        Yaml.parse(file(PLANT)),
                        PLANT,
                        LISTS.stream()
                                .collect(Collectors.toMap(
                                        list -> list, list -> new TableFile(list + ".csv", file(list + ".csv")))));
    }
}
