package io.tundish.sheets.read;

import io.tundish.files.BadInputException;
import io.tundish.files.Words;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits CSV text into a grid. The separator is the one that a {@code sep=} line names, or that gives the best header. */
final class CsvReader {
    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*(?=[\\r\\n])");
    private static final int LONGEST_LINE = 100_000;

    private CsvReader() {}

    static Grid read(String file, String text, ToIntFunction<Grid> headerScore) throws BadInputException {
        refuseEndlessLines(text);
        Matcher named = SEP_LINE.matcher(text);
        if (named.lookingAt()) {
            return split(file, text.substring(named.end()), named.group(1).charAt(0), Integer.MAX_VALUE);
        }
        // Without quotes, which need not close under a wrong separator.
        String top = text.substring(0, Math.min(text.length(), LONGEST_LINE)).replace("\"", "");
        char best = ',';
        int bestScore = -1;
        for (char separator : ",;\t|".toCharArray()) {
            int score = headerScore.applyAsInt(split(file, top, separator, Header.LINES_SEARCHED));
            best = score > bestScore ? separator : best;
            bestScore = Math.max(score, bestScore);
        }
        return split(file, text, best, Integer.MAX_VALUE);
    }

    /** A line's cells are all in memory before they can be counted. */
    private static void refuseEndlessLines(String text) throws BadInputException {
        for (int i = 0, start = 0; i < text.length(); i++) {
            start = text.charAt(i) == '\n' || text.charAt(i) == '\r' ? i : start;
            if (i - start > LONGEST_LINE) {
                throw new BadInputException(
                        Words.format("has a line of more than %,d characters, so it is no table", LONGEST_LINE));
            }
        }
    }

    private static Grid split(String file, String text, char separator, int mostLines) throws BadInputException {
        if (separator == '"') {
            throw new BadInputException("sep= names a quote, which cannot separate cells");
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Grid.Line> lines = new ArrayList<>();
        Grid.Tally tally = new Grid.Tally();
        long number = 1;
        try (CSVParser parser = CSVParser.parse(new StringReader(text), format)) {
            for (Iterator<CSVRecord> records = parser.iterator();
                    lines.size() < mostLines && records.hasNext();
                    number = parser.getCurrentLineNumber() + 1) {
                CSVRecord record = records.next();
                List<Cell> cells = new ArrayList<>(record.size());
                for (String raw : record.values()) {
                    // Ctrl-Z ends a file from DOS.
                    cells.add(raw.equals("\u001a") ? Cell.EMPTY : Cell.of(raw));
                }
                tally.add(new Grid.Line((int) number, cells), lines::add);
            }
        } catch (IOException | UncheckedIOException broken) {
            throw new BadInputException("line " + number + ": a quote is opened and never closed");
        }
        return new Grid(file, null, Grid.USUAL_DAY_ZERO, lines);
    }
}
