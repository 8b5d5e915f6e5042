package io.tundish.sheets.formats;

import io.tundish.files.BadInputException;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads a workbook of Excel 97 to 2003. */
final class XlsReader {
    private XlsReader() {}

    static List<Grid> read(String file, byte[] bytes) throws IOException, BadInputException {
        try (HSSFWorkbook workbook = new HSSFWorkbook(new ByteArrayInputStream(bytes), false)) {
            Grid.Tally tally = new Grid.Tally();
            List<Grid> grids = new ArrayList<>();
            LocalDate dayZero = workbook.getInternalWorkbook().isUsing1904DateWindowing()
                    ? NumberFormats.DAY_ZERO_OF_1904
                    : Grid.USUAL_DAY_ZERO;
            for (Sheet sheet : workbook) {
                if (workbook.getSheetVisibility(workbook.getSheetIndex(sheet)) == SheetVisibility.VISIBLE) {
                    grids.add(rows(sheet, tally).build(file, sheet.getSheetName(), dayZero));
                }
            }
            return grids;
        } catch (EncryptedDocumentException locked) {
            throw new BadInputException("has a password; save it with none");
        }
    }

    private static SheetBuilder rows(Sheet sheet, Grid.Tally tally) throws BadInputException {
        SheetBuilder rows = new SheetBuilder(tally);
        NumberFormats formats = new NumberFormats();
        for (Row row : sheet) {
            rows.row(
                    row.getRowNum() + 1,
                    IntStream.range(0, row.getLastCellNum())
                            .mapToObj(column -> cell(row.getCell(column), formats))
                            .toList(),
                    row.getZeroHeight());
        }
        sheet.getMergedRegions()
                .forEach(range -> rows.merge(range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn()));
        return rows;
    }

    private static Cell cell(org.apache.poi.ss.usermodel.@Nullable Cell cell, NumberFormats formats) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                formats.cell(
                        BigDecimal.valueOf(cell.getNumericCellValue()),
                        Objects.requireNonNullElse(cell.getCellStyle().getDataFormatString(), ""));
            case STRING -> Cell.of(cell.getStringCellValue());
            case BOOLEAN -> Cell.of(String.valueOf(cell.getBooleanCellValue()));
            case ERROR -> new Cell(FormulaError.forInt(cell.getErrorCellValue()).getString(), null, true);
            default -> Cell.EMPTY;
        };
    }
}
