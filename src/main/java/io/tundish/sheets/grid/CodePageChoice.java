package io.tundish.sheets.grid;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chooses among the readings of a CSV file, whose code page does not show in it. A reading is believed if its text is
 * ASCII, if it gives one of the plant's own names that is not, or if it has only a few accents. All that are believed must agree.
 */
public final class CodePageChoice {
    /** The rows in one encoding. */
    public record Reading(Charset charset, List<ObjectNode> rows, Findings findings, Set<String> foreign) {
        public Reading(Charset charset, List<ObjectNode> rows, Findings findings) {
            this(charset, rows, findings, new LinkedHashSet<>());
            rows.forEach(row -> row.forEach(value -> {
                if (value.isTextual() && !Cell.isAscii(value.asText())) {
                    foreign.add(value.asText());
                }
            }));
        }

        Stream<String> foreignTexts() {
            return foreign.stream();
        }
    }

    /** The lower the better. */
    private enum Standing {
        CONFIRMED,
        PLAUSIBLE,
        DOUBTFUL,
        NO_HEADER
    }

    private final ReadContext context;
    private final boolean certain;
    private final List<Reading> best = new ArrayList<>();
    private Standing standing = Standing.NO_HEADER;

    /** {@code certain} says that the file or the user has named the encoding. */
    public CodePageChoice(ReadContext context, boolean certain) {
        this.context = context;
        this.certain = certain;
    }

    public void consider(Reading reading) {
        Standing own = standingOf(reading);
        if (own.compareTo(standing) < 0) {
            best.clear();
            standing = own;
        }
        if (own == standing
                && best.size() < 2
                && best.stream().noneMatch(other -> other.rows().equals(reading.rows()))) {
            best.add(reading);
        }
    }

    private Standing standingOf(Reading reading) {
        if (reading.rows().isEmpty() && reading.findings().faultCount() > 0) {
            return Standing.NO_HEADER;
        } else if (certain || reading.foreignTexts().anyMatch(context::knows)) {
            return Standing.CONFIRMED;
        }
        return reading.foreignTexts().allMatch(Encodings::isAccented) ? Standing.PLAUSIBLE : Standing.DOUBTFUL;
    }

    /** Whether no other code page could give other rows. */
    public boolean settled() {
        return standing == Standing.PLAUSIBLE
                && best.get(0).foreignTexts().findAny().isEmpty();
    }

    public Reading chosen(String tried) throws BadInputException {
        if (best.isEmpty()) {
            throw new BadInputException("is not text in " + tried + "; save it as UTF-8, or name its encoding with "
                    + context.hints().wording().choose("encoding", "NAME"));
        } else if (best.size() > 1 || standing == Standing.DOUBTFUL) {
            throw new BadInputException(
                    "is not UTF-8, and its code page is not clear; save it as UTF-8, or name the code page. It reads "
                            + best.stream().map(this::example).collect(Collectors.joining(", and ")));
        }
        return best.get(0);
    }

    private String example(Reading reading) {
        Set<String> shared = best.stream()
                .filter(other -> !other.charset().equals(reading.charset()))
                .flatMap(Reading::foreignTexts)
                .collect(Collectors.toSet());
        return Json.quoted(reading.foreignTexts()
                        .filter(text -> !shared.contains(text))
                        .findFirst()
                        .orElse("")) + " with "
                + context.hints().wording().choose("encoding", reading.charset().name());
    }
}
