package io.tundish.sheets;

import static io.tundish.sheets.TableImports.CLEAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.files.BadInputException;
import io.tundish.files.Limits;
import io.tundish.files.ProblemFile;
import io.tundish.generator.PlantGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Order;
import io.tundish.model.Problem;
import io.tundish.model.WidthBand;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.Mapping;
import io.tundish.sheets.grid.Wording;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    @TempDir
    Path folder;

    private final TableImports imports = new TableImports();

    private static byte[] workbook(Consumer<Workbook> fill) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            fill.accept(workbook);
        }
        return bytes.toByteArray();
    }

    /** A merged title, then the clean orders with a merged grade, numbers as ids, real dates and a total. */
    private static Worksheet orders(Workbook workbook, String name) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(0, 0, "Open orders");
        sheet.range(0, 0, 0, 6).merge();
        List<String> header = List.of("Order", "Grade", "Width", "Tonnes", "Due", "Group", "Priority");
        IntStream.range(0, header.size()).forEach(column -> sheet.value(2, column, header.get(column)));
        for (int i = 0; i < CLEAN.size(); i++) {
            Order order = CLEAN.get(i);
            sheet.value(3 + i, 0, Integer.parseInt(order.id()));
            sheet.style(3 + i, 0).format("0000").set();
            sheet.value(3 + i, 2, order.pattern().widthMm());
            sheet.value(3 + i, 3, Math.nextUp(order.kg() / 1000.0));
            sheet.value(3 + i, 4, order.due());
            sheet.value(3 + i, 5, order.group());
            sheet.value(3 + i, 6, order.priority());
        }
        sheet.value(3, 1, "X");
        sheet.range(3, 1, 4, 1).merge();
        sheet.value(5, 0, "Total");
        sheet.range(5, 0, 5, 2).merge();
        sheet.formula(5, 3, "SUM(D4:D5)");
        return sheet;
    }

    /** With the XML inside changed, for what the writer cannot make. */
    private static byte[] edited(byte[] workbook, UnaryOperator<String> edit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var in = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                        .setByteArray(workbook)
                        .get();
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (var entry : Collections.list(in.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(edit.apply(new String(in.getInputStream(entry).readAllBytes(), UTF_8))
                        .getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void mergedCellsFormatsAndDatesGiveTheCleanOrders() throws Exception {
        assertThat(imports.orders(workbook(book -> {
                    book.newWorksheet("Read me").value(0, 0, "Orders are on the next sheet");
                    orders(book, "Export");
                })))
                .isEqualTo(CLEAN);
        assertThat(imports.notes).containsExactly("t, sheet \"Export\" row 6: left out as a total");
    }

    @Test
    void aFormulaGivesItsSavedResultAndIsRefusedWithoutOne() throws Exception {
        byte[] unsaved = workbook(book -> orders(book, "a").formula(4, 3, "2*40"));

        assertThatThrownBy(() -> imports.orders(unsaved))
                .hasMessage(
                        "t, sheet \"a\" row 5, column Tonnes: \"=2*40\" is a formula with no saved result; open the workbook and save it again");
        assertThat(imports.orders(edited(unsaved, xml -> xml.replace("2*40</f>", "2*40</f><v>80</v>"))))
                .isEqualTo(CLEAN);
    }

    @Test
    void datesThatCountFrom1904AreTheSameDates() throws Exception {
        byte[] mac = edited(
                workbook(book -> orders(book, "a")),
                xml -> xml.replace("date1904=\"false\"", "date1904=\"true\"")
                        .replace(">46450", ">44988")
                        .replace(">46471", ">45009"));

        assertThat(imports.orders(mac)).isEqualTo(CLEAN);
    }

    @Test
    void aMergedQuantityIsNotCountedTwice() throws IOException {
        byte[] file = workbook(book -> orders(book, "a").range(3, 3, 4, 3).merge());

        assertThatThrownBy(() -> imports.orders(file))
                .hasMessageContaining("row 5, column Tonnes: \"1250.5\" is merged over several rows");
    }

    @Test
    void twoSheetsThatFitAreRefusedWithTheFlagThatChooses() throws Exception {
        byte[] file = workbook(book -> {
            orders(book, "Week 9").value(4, 3, 1);
            orders(book, "Week 10");
        });

        assertThatThrownBy(() -> imports.orders(file))
                .hasMessageContaining("\"Week 9\", \"Week 10\" could each be the orders; choose with --sheet");
        assertThat(new TableImports(Hints.of(
                                new Mapping(List.of(), null, null, null, List.of("week 10"), null, List.of()),
                                Wording.FLAGS))
                        .orders(file))
                .isEqualTo(CLEAN);
    }

    /** A | parts the cells, and a cell of digits is a number. */
    private static Worksheet rows(Workbook workbook, String name, String... rows) {
        Worksheet sheet = workbook.newWorksheet(name);
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split("\\|", -1);
            for (int column = 0; column < cells.length; column++) {
                if (cells[column].matches("\\d+")) {
                    sheet.value(row, column, Long.valueOf(cells[column]));
                } else if (!cells[column].isEmpty()) {
                    sheet.value(row, column, cells[column]);
                }
            }
        }
        return sheet;
    }

    /** The unit of each quantity is only in its number format, and the second order's row is hidden. */
    static byte[] withUnitsInTheFormat() throws IOException {
        return workbook(book -> {
            Worksheet sheet = rows(book, "Orders", "Order|Grade|Width|Quantity|Due", "a|X|900|31500", "b|X|900|60");
            sheet.style(1, 3).format("#,##0 \"kg\"").set();
            sheet.style(2, 3).format("0.0 \"t\"").set();
            for (int row = 1; row <= 2; row++) {
                sheet.value(row, 4, LocalDate.parse("2027-03-04"));
                sheet.style(row, 4).format("dd.mm.yyyy").set();
            }
            sheet.hideRow(2);
        });
    }

    @Test
    void aUnitInTheNumberFormatCountsAndHiddenRowsAreToldOf() throws Exception {
        assertThat(TableImports.inBrief(imports.orders(withUnitsInTheFormat())))
                .isEqualTo("a 900 31.5 2027-03-04, b 900 60.0 2027-03-04");
        assertThat(Stream.concat(imports.notes.stream(), imports.warnings.stream()))
                .anyMatch(note -> note.contains("hidden"));
    }

    @Test
    void twoSheetsOfOrdersAreRefusedUnlessBothAreAskedFor() throws Exception {
        String header = "Order|Grade|Width|Tonnes|Due";
        byte[] file = workbook(book -> {
            rows(book, "Orders", header, "a|X|900|5|2027-03-04");
            rows(book, "More", header, "b|X|900|6|2027-03-04");
        });

        assertThatThrownBy(() -> imports.orders(file)).hasMessageContaining("\"Orders\", \"More\"");
        assertThat(TableImports.told("sheet: ['*']").orders(file)).hasSize(2);
        assertThat(TableImports.told("sheet: ['More']").orders(file)).hasSize(1);
    }

    @Test
    void aHeaderOfTwoLinesNamesEachColumnByBoth() throws Exception {
        byte[] file = workbook(book -> {
            Worksheet sheet = rows(
                    book,
                    "Orders",
                    "Order|Grade|Width|||Tonnes||Due",
                    "||min|nominal|max|ordered|open|",
                    "a|X|880|900|930|300|70|2027-03-04");
            sheet.range(0, 2, 0, 4).merge();
            sheet.range(0, 5, 0, 6).merge();
        });

        List<Order> orders = imports.orders(file);

        assertThat(TableImports.inBrief(orders)).isEqualTo("a 900 70.0 2027-03-04");
        assertThat(orders.get(0).limits().widths()).isEqualTo(new WidthBand(880, 930));
    }

    @Test
    void anOldWorkbookIsReadWithItsUnitsAndDates() throws Exception {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet("Orders");
            List<String> titles = List.of("Order", "Grade", "Width", "Quantity", "Due");
            HSSFRow header = sheet.createRow(0);
            HSSFRow row = sheet.createRow(1);
            for (int column = 0; column < titles.size(); column++) {
                header.createCell(column).setCellValue(titles.get(column));
                row.createCell(column).setCellStyle(book.createCellStyle());
            }
            row.getCell(0).setCellValue(42);
            row.getCell(1).setCellValue("X");
            row.getCell(2).setCellValue(900);
            row.getCell(3).setCellValue(31500);
            row.getCell(3).getCellStyle().setDataFormat(book.createDataFormat().getFormat("0 \"kg\""));
            row.getCell(4).setCellValue(LocalDate.parse("2027-03-04"));
            row.getCell(4).getCellStyle().setDataFormat(book.createDataFormat().getFormat("m/d/yy"));
            book.write(file);
        }

        assertThat(TableImports.inBrief(imports.orders(file.toByteArray()))).isEqualTo("42 900 31.5 2027-03-04");
    }

    @Test
    void whatIsNoWorkbookOrUnpacksWithoutEndIsRefused() throws IOException {
        byte[] whole = workbook(book -> orders(book, "a"));
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bomb)) {
            out.setLevel(1);
            out.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabytes = 0; megabytes <= Limits.UNPACKED_BYTES >> 20; megabytes++) {
                out.write(new byte[1 << 20]);
            }
        }

        assertThatThrownBy(() -> imports.orders(bomb.toByteArray()))
                .hasMessage("t: unpacks to more than the limit of 128 MiB");
        assertThatThrownBy(() -> imports.orders(Arrays.copyOf(whole, whole.length / 2)))
                .hasMessageContaining("is damaged");
        assertThatThrownBy(() -> imports.orders(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}))
                .hasMessageContaining("is damaged");
    }

    @Test
    void anEntityInTheXmlReadsNoFile() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "classified");
        byte[] file = edited(
                workbook(book -> orders(book, "a")),
                xml -> xml.replace("<sst ", "<!DOCTYPE sst [<!ENTITY e SYSTEM \"" + secret.toUri() + "\">]><sst ")
                        .replace("<t>mill", "<t>&e;")
                        .replace(">mill<", ">&e;<"));

        assertThatThrownBy(() -> imports.orders(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("classified");
    }

    private Problem read(byte[] workbook) throws IOException, BadInputException {
        return new ProblemImport(Hints.NONE, imports.notes::add)
                .problem(Files.write(folder.resolve("p.xlsx"), workbook), Map.of(), null, imports.notes::add);
    }

    @Test
    void aWholeProblemComesBackFromItsWorkbook() throws Exception {
        List<Problem> problems = new ArrayList<>(List.of(
                PlantGenerator.generate("p", PlantGenerator.Shape.DEMO, Instant.parse("2027-10-31T00:30:00Z"), 1)));
        LongStream.range(0, 25).mapToObj(RandomProblems::small).forEach(problems::add);

        problems.add(RealBookGenerator.generate("real", RealBookGenerator.Shape.of(200, 30, 90), Tiny.NOW, 1));
        problems.add(new Tiny()
                .set("/plant/castWidthsMm", "[1100, 1000]")
                .set("/plant/widthRange", "{narrowerMm: 5}")
                .set("/plant/casters/0/thicknessMm", "20")
                .order("X1000", 100, 1, "minWidthMm: 1", "maxWidthMm: 9999", "slabThicknessMm: 20")
                .set("/stock", "[{grade: 'X', widthMm: 1000, tonnes: 5, thicknessMm: 20}]")
                .problem());

        for (Problem problem : problems) {
            assertThat(read(ProblemWorkbook.write(problem))).isEqualTo(ProblemFile.read(ProblemFile.write(problem)));
        }
        assertThat(imports.notes).isEmpty();
    }

    @Test
    void aFaultInThePlantNamesItsSheetAndRow() throws IOException {
        byte[] file = edited(
                ProblemWorkbook.write(new Tiny()
                        .set("/plant/horizonDays", "777")
                        .set("/plant/casters/0/minutesPerHeat", "888")
                        .problem()),
                xml -> xml.replace(">777<", ">0<").replace(">888<", ">-1<"));

        assertThatThrownBy(() -> read(file))
                .hasMessageContainingAll(
                        "sheet \"Plant\" row 6: horizonDays: 0 must be at least 1",
                        "sheet \"Casters\" row 2, column minutesPerHeat: -1 is negative");
    }

    @Test
    void aFaultInServesOrInTheCastWidthsNamesItsCell() throws IOException {
        byte[] file = edited(
                ProblemWorkbook.write(new Tiny()
                        .set("/plant/castWidthsMm", "[1000, 777]")
                        .set("/plant/grades/1/serves", "[{grade: 'X', cost: 888}]")
                        .problem()),
                xml -> xml.replace(">777<", ">0<").replace(">888<", ">-1<"));

        assertThatThrownBy(() -> read(file))
                .hasMessageContainingAll(
                        "sheet \"Cast widths\" row 3: 0 must be at least 1",
                        "sheet \"Serves\" row 2, column cost: -1 is negative");
    }
}
