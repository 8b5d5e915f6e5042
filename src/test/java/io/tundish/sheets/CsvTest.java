package io.tundish.sheets;

import static io.tundish.sheets.TableImports.CLEAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.tundish.files.BadInputException;
import io.tundish.files.Limits;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Stock;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.Mapping;
import io.tundish.sheets.grid.Wording;
import io.tundish.sheets.read.TableFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    private static final String HEADER = "id,grade,widthMm,tonnes,due,group,priority";
    private static final String ROWS = "0042,X,1250,1250.5,2027-03-04,mill,\n0043,X,900,80,2027-03-25,,2\n";
    private static final String FILE = HEADER + "\n" + ROWS;

    private final TableImports imports = new TableImports();

    private static Hints hints(String map, String decimal, String dates, String encoding) throws BadInputException {
        return Hints.of(
                new Mapping(
                        map == null ? List.of() : List.of(map), decimal, dates, encoding, List.of(), null, List.of()),
                Wording.FLAGS);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false",
        "windows-1250, false"
    })
    void anyEncodingGivesTheSameNames(String encoding, boolean marked) throws BadInputException {
        String text = (marked ? "\uFEFF" : "")
                + "Auftrag;Güte;Breite;Tonnen;Fällig;Kunde\nMüller-1;Ü;900;5;04.03.2027;Größe\n";

        assertThat(imports.orders(text.getBytes(Charset.forName(encoding))))
                .extracting(Order::id, order -> order.pattern().grade())
                .containsExactly(tuple("Müller-1", "Ü"));
    }

    @Test
    void thePlantsNamesSettleACodePage() throws BadInputException {
        assertThat(imports.orders(
                        (HEADER + "\nسفارش,فولاد,900,5,2027-03-04\n").getBytes(Charset.forName("windows-1256"))))
                .extracting(Order::id)
                .containsExactly("سفارش");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Заказ", "GBK, 订单", "windows-31j, 注文ガ", "windows-1250, zamówienie-ę"})
    void aCodePageThatNothingSettlesIsRefusedWithItsFlag(String encoding, String id) throws BadInputException {
        byte[] file = (HEADER + "\n" + id + ",X,900,5,2027-03-04\n").getBytes(Charset.forName(encoding));

        assertThatThrownBy(() -> imports.orders(file)).hasMessageContainingAll("code page is not clear", "--encoding");
        assertThat(new TableImports(hints(null, null, null, encoding)).orders(file))
                .extracting(Order::id)
                .containsExactly(id);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void anyLineEndingWithAnySeparator(String ending) throws BadInputException {
        for (String separator : List.of(",", ";", "\t", "|")) {
            String file = FILE.replace(",", separator);
            assertThat(imports.orders(file.replace("\n", ending))).isEqualTo(CLEAN);
            assertThat(imports.orders(("sep=" + separator + "\n" + file.strip()).replace("\n", ending)))
                    .isEqualTo(CLEAN);
        }
    }

    static Stream<String> layouts() {
        return Stream.of(
                "Open orders; week 9, by due date\nas of 1 March\n\n" + FILE,
                FILE.replace("\n", "\n\n,,,,,,\n"),
                FILE + "Total,,,1330.5,,,\n",
                FILE + ",,,1330.5\n",
                FILE.replace("0043", "Subtotal X,X,,1250.5,,,\n0043") + ",Gesamtsumme,,1330.5\n",
                FILE.replace("0043", HEADER + "\n0043"),
                HEADER + "\n-----,-----\n" + ROWS,
                HEADER + "\n-,,mm,t,-\n" + ROWS,
                " ID , GRADE ,WIDTHMM,\u00a0Tonnes,Due , GROUP,Priority\n"
                        + ROWS.replace(",", " , ").replace("X", "x"),
                FILE.replaceAll("([^,\n]+)", "\"$1\""),
                FILE.replace("0042", "\"=\"\"0042\"\"\""),
                FILE.replace("\n", ",\n") + "\u001a",
                ("customer," + FILE).replace("\n0", "\n\"Big, \"\"old\"\"\nmill\",0"),
                "priority,due,tonnes,group,widthMm,grade,id\n,2027-03-04,1250.5,mill,1250,X,0042\n2,2027-03-25,80,,900,X,0043",
                "Order No.,Steel grade,Width (mm),Open qty [t],Delivery date,Product group,Prio\n" + ROWS,
                "شماره سفارش,گرید,عرض,تناژ,موعد تحویل,گروه,اولویت\n۰۰۴۲,X,۱۲۵۰,۱٬۲۵۰٫۵,\u200f۲۰۲۷/۰۳/۰۴,mill,\n٠٠٤٣,X,٩٠٠,٨٠,٢٠٢٧-٠٣-٢٥,,٢");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aLayoutGivesTheCleanOrders(String file) throws BadInputException {
        assertThat(imports.orders(file)).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Width (mm) | 1250    | 900  | Tonnes        | 1250,5      | 80
            Width      | 1.250   | 900  | Tonnes        | 1.250,50    | 80,000
            Width      | 1,250   | 900  | Tonnes        | 1,250.500   | 80.000
            Width      | 1 250   | 900  | Tonnes        | 1 250,5     | 80
            Width      | 1250.0  | 900  | Tonnes        | 1'250.5     | 8.0E+01
            Width (cm) | 125     | 90   | Weight (kg)   | 1.250.500   | 80.000
            Width in m | 1,25    | 0,9  | weight_kg     | 1250500     | 80000
            Width      | 1250 mm | 90cm | kg            | 1250.5 t    | 80000
            """)
    void numbersAndUnitsGiveTheCleanOrders(
            String widthTitle, String width, String otherWidth, String title, String tonnes, String other)
            throws BadInputException {
        assertThat(imports.orders(
                        "id;grade;%s;%s;due;group;priority¶0042;X;%s;%s;2027-03-04;mill¶0043;X;%s;%s;2027-03-25;;2"
                                .formatted(widthTitle, title, width, tonnes, otherWidth, other)))
                .isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20270304            | 20270325
            04.03.2027          | 25.03.2027
            4.3.27              | 25.3.27
            04/03/2027          | 25/03/2027
            3/4/2027            | 3/25/2027
            3/4/27 12:00 AM     | 3/25/27 12:00 AM
            04-03-2027          | 25-03-2027
            2027/03/04          | 2027.3.25
            2027-03-04 00:00:00 | 2027-03-25T00:00:00
            04-Mar-27           | March 25, 2027
            46450               | 46471
            """)
    void datesGiveTheCleanOrders(String first, String second) throws BadInputException {
        assertThat(imports.orders(
                        FILE.replace(',', ';').replace("2027-03-04", first).replace("2027-03-25", second)))
                .isEqualTo(CLEAN);
    }

    @Test
    void aTotalThatAddsUpEveryColumnIsNoStock() throws BadInputException {
        assertThat(imports.read("stock", "Grade,Width,Tonnes\nX,１２５０,９５．５\nTotal,1250,95.5\n".getBytes(UTF_8))
                        .stock())
                .containsExactly(new Stock(new Pattern("X", 1250), 95_500));
    }

    @Test
    void sapsFieldsAreKnown() throws BadInputException {
        List<Order> orders = imports.orders(
                "VBELN;POSNR;MATNR;BREITE;KWMENG;VRKME;EDATU¶0000004711;000010;X;1250;1.250,500;TO;20270304¶0000004711;000020;X;900;80.000,000;KG;20270325");

        assertThat(orders)
                .extracting(Order::id, Order::kg)
                .containsExactly(tuple("0000004711-000010", 1_250_500L), tuple("0000004711-000020", 80_000L));
    }

    @Test
    void whatTheColumnDoesNotSettleIsRefusedWithTheFlagThatDoes() throws BadInputException {
        String file = "id;grade;width;tonnes;due¶a;X;900;1.250;03/04/2027¶b;X;900;80;05/05/2027";

        assertThat(imports.faults(file))
                .containsExactly(
                        "t line 2, column tonnes: \"1.250\" could be 1.25 or 1250; say which with --decimal point or --decimal comma",
                        "t line 2, column due: \"03/04/2027\" could be 2027-04-03 or 2027-03-04; say which with --dates dmy or --dates mdy");
        assertThat(new TableImports(hints(null, "comma", "mdy", null))
                        .orders(file)
                        .get(0))
                .extracting(Order::kg, Order::due)
                .containsExactly(1_250_000L, LocalDate.parse("2027-03-04"));
        assertThat(imports.faults(file + "¶c;X;900;1,5;13/04/2027¶d;X;900;1.5;04/13/2027"))
                .as("values that contradict each other settle nothing")
                .hasSize(2);
    }

    @Test
    void mapNamesTheRestAndWhatIsLeftOutIsSaid() throws BadInputException {
        TableImports mapping = new TableImports(hints("Ref=id, due=When,Load=kg", null, null, null));

        assertThat(
                        mapping.orders(
                                "Ref,grade,width,Load,When,group,priority,due,Clerk¶0042,X,1250,1250500,2027-03-04,mill,,soon¶0043,X,900,80000,2027-03-25,,2¶Sum,,,1330500"))
                .isEqualTo(CLEAN);
        assertThat(mapping.notes)
                .containsExactly("t line 4: left out as a total", "t: ignoring the columns \"due\", \"Clerk\"");
        assertThatThrownBy(() -> mapping.orders(FILE)).hasMessageContaining("--map \"Ref=id\": no table has");
    }

    @Test
    void everyFaultIsGivenAtOnceWithFileLineColumnAndValue() {
        assertThat(
                        imports.faults(
                                "Orders¶Order;Grade;Width (mm);Tonnes;Due¶a;Q;900;-5;31.02.2027¶¶\"b\";X;9.5;lots;¶a;X;900;#REF!;2027-03-04"))
                .containsExactlyInAnyOrder(
                        "t line 3, column Due: \"31.02.2027\" is not a date",
                        "t line 3, column Tonnes: -5 is negative",
                        "t line 3, column Grade: \"Q\" is not a grade of this plant",
                        "t line 5, column Tonnes: \"lots\" is not a number",
                        "t line 5, column Width (mm): 9.5 is not a whole number",
                        "t line 5, column Due: is missing",
                        "t line 6, column Tonnes: \"#REF!\" is a spreadsheet's error",
                        "t line 6, column Order: \"a\" is already in line 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                           | is empty
            id,grade,width,tonnes,wanted¶a,X,900,5,2027-03-04            | no column is due; name one with --map "HEADER=due". Not recognised: "wanted"
            id,grade,width,qty,weight,due¶a,X,900,5,5,2027-03-04         | both "qty" and "weight" could be tonnes
            id,grade,width,due,tonnes¶a,X,900,2027-03-04,12,5            | line 2: has more cells than the header
            id,grade,width,tonnes,due¶a,X,900,5,2027-03-04¶"b,X          | line 3: a quote is opened and never closed
            id,grade,width,tonnes,due¶a,X,900,5,2027-03-04¶b,X,9         | line 3, column tonnes: is missing
            id,grade,width,qty (oz),due¶a,X,900,5,2027-03-04             | is in "oz"
            id,grade,width,qty,unit,due¶a,X,900,5,ST,2027-03-04          | is in "st"
            id,grade,width,tonnes,due¶1.23457E+11,X,900,5,2027-03-04     | has lost digits
            id,grade,width,tonnes,due¶a,X,900,5,1405/12/30               | is no Solar Hijri date
            id,grade,width,tonnes,due¶a,X,900,5,27/03/04                 | is not a date
            id,grade,width,tonnes,due¶a,X,900,5,14                       | is not a date
            """)
    void aFileThatCannotBeReadNamesTheCause(String file, String message) {
        assertThat(imports.faults(file)).anyMatch(fault -> fault.contains(message));
    }

    @Test
    void aColumnThatIsWrongThroughoutIsCutShort() {
        List<String> faults = imports.faults(HEADER
                + IntStream.range(0, 100)
                        .mapToObj("¶%d,X,900,5,soon"::formatted)
                        .collect(Collectors.joining()));

        assertThat(faults).hasSize(21).endsWith("t, column due: and 80 more faults");
    }

    @Test
    void timesAreOnThePlantsClockAndNamelessRowsGetLastingIds() throws BadInputException {
        List<Outage> outages = imports.read(
                        "outages",
                        "Caster;Date;From;To\nC1;27.03.2027;22:00;06:00\nC1;;2027-10-31 02:30+01:00;\n".getBytes(UTF_8))
                .outages();

        assertThat(outages)
                .extracting(Outage::id, Outage::from, Outage::to)
                .containsExactly(
                        tuple(
                                "C1 2027-03-27T22:00:00+01:00",
                                Instant.parse("2027-03-27T21:00:00Z"),
                                Instant.parse("2027-03-28T04:00:00Z")),
                        tuple("C1 2027-10-31T02:30:00+01:00", Instant.parse("2027-10-31T01:30:00Z"), null));
        assertThatThrownBy(() -> imports.read(
                        "outages", "from\n2027-03-28 02:30\n2027-10-31 02:30\n2027-03-04\n".getBytes(UTF_8)))
                .hasMessageContainingAll(
                        "is skipped in Europe/Berlin", "add +02:00 or +01:00", "needs both a date and a time");
    }

    @Test
    void aTablePastALimitIsRefused(@TempDir Path folder) throws IOException {
        Path large = folder.resolve("large.csv");
        try (var file = new java.io.RandomAccessFile(large.toFile(), "rw")) {
            file.setLength(Limits.TABLE_BYTES + 1L);
        }

        assertThatThrownBy(() -> TableFile.at(large)).hasMessageEndingWith("is larger than the limit of 32 MiB");
        assertThat(imports.faults(HEADER + "¶a".repeat(Limits.TABLE_ROWS)))
                .singleElement()
                .asString()
                .contains("limit of 250,000 rows");
        assertThat(imports.faults(",".repeat(200_000)))
                .singleElement()
                .asString()
                .contains("a line of more than 100,000");
    }

    @Test
    void damagedBytesGiveOrdersOrAMessage() {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 450; i++) {
            byte[] file = FILE.getBytes(UTF_8);
            file[random.nextInt(file.length)] = (byte) random.nextInt(256);
            try {
                assertThat(imports.orders(file)).isNotEmpty();
            } catch (BadInputException bad) {
                refused++;
                assertThat(bad.faults())
                        .noneMatch(fault ->
                                fault.contains("Exception") || fault.chars().anyMatch(Character::isISOControl));
            }
        }
        assertThat(refused).isBetween(150, 449);
    }
}
