package io.tundish.sheets.grid;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads a workbook's visible sheets as grids. A formula gives its saved result, and a merged cell's value fills its range. */
public final class WorkbookReader {
    /** What Excel shows, which hides the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final int LARGEST_EXPONENT = 400;

    private WorkbookReader() {}

    public static boolean isOne(byte[] bytes) throws BadInputException {
        if (Encodings.starts(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadInputException("is an old .xls workbook, or has a password; save it as .xlsx with none");
        }
        return Encodings.starts(bytes, 'P', 'K', 3, 4);
    }

    public static List<Grid> read(String file, byte[] bytes) throws BadInputException {
        try {
            WorkbookZip archive = new WorkbookZip(bytes);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
                Grid.Tally tally = new Grid.Tally();
                List<Grid> grids = new ArrayList<>();
                for (Sheet sheet : workbook.getSheets()
                        .filter(one -> one.getVisibility() == SheetVisibility.VISIBLE)
                        .toList()) {
                    grids.add(new Grid(
                            file,
                            sheet.getName(),
                            workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : Grid.USUAL_DAY_ZERO,
                            lines(sheet, archive.merges(sheet.getId()), tally)));
                }
                return grids;
            }
        } catch (IOException | RuntimeException unreadable) {
            throw new BadInputException(
                    "is not an .xlsx workbook, or is damaged: " + Json.quoted(String.valueOf(unreadable.getMessage())));
        }
    }

    private static List<Grid.Line> lines(Sheet sheet, Set<String> merges, Grid.Tally tally)
            throws IOException, BadInputException {
        TreeMap<Integer, Grid.Line> lines = new TreeMap<>();
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); ) {
                Row row = rows.next();
                List<Cell> cells = new ArrayList<>(row.getCellCount());
                row.forEach(cell -> cells.add(cell == null ? Cell.EMPTY : cell(cell)));
                tally.add(new Grid.Line(row.getRowNum(), cells), line -> lines.put(line.number, line));
            }
        }
        for (String merge : merges) {
            spread(CellRangeAddress.valueOf(merge), lines, tally);
        }
        return List.copyOf(lines.values());
    }

    /** Only down its first column, and into rows that hold something: a cell that is merged sideways is still one value. */
    private static void spread(CellRangeAddress range, SortedMap<Integer, Grid.Line> lines, Grid.Tally tally)
            throws BadInputException {
        Grid.Line first = lines.get(range.getFirstRow() + 1);
        Cell value = first == null ? Cell.EMPTY : first.cell(range.getFirstColumn());
        if (value.isEmpty() || range.getLastRow() <= range.getFirstRow()) {
            return;
        }
        for (Map.Entry<Integer, Grid.Line> below :
                lines.subMap(range.getFirstRow() + 2, range.getLastRow() + 2).entrySet()) {
            tally.count(0, 1);
            below.setValue(below.getValue().with(range.getFirstColumn(), value.copied()));
        }
    }

    private static Cell cell(org.dhatim.fastexcel.reader.Cell cell) {
        Object value = cell.getValue();
        if (cell.getType() == CellType.ERROR) {
            return new Cell(Objects.requireNonNullElse(cell.getRawValue(), "#ERROR"), null, true);
        } else if (value instanceof BigDecimal raw && Math.abs(raw.scale()) < LARGEST_EXPONENT) {
            BigDecimal number = raw.round(SHOWN).stripTrailingZeros();
            String digits = number.toPlainString();
            String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
            // An id's leading zeros may be only in its format.
            boolean padded = format.length() > digits.length()
                    && format.startsWith("00")
                    && format.matches("0+")
                    && digits.matches("\\d+");
            return new Cell(padded ? "0".repeat(format.length() - digits.length()) + digits : digits, number, false);
        } else if (value == null && cell.getType() == CellType.FORMULA) {
            return new Cell("=" + cell.getFormula(), null, true);
        }
        return value == null ? Cell.EMPTY : Cell.of(value.toString());
    }
}
