package io.tundish.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.files.BadInputException;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.SlabLimits;
import io.tundish.model.Stock;
import io.tundish.model.WidthBand;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.Mapping;
import io.tundish.sheets.grid.Wording;
import io.tundish.sheets.read.TableFile;
import io.tundish.testing.Tiny;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Width limits, thickness and exact grade in tables. The plant's one caster makes slabs of 90 mm unless a test says otherwise. */
class SlabColumnsTest {
    private final List<String> notes = new ArrayList<>();
    private Problem plant = new Tiny().set("/plant/casters/0/thicknessMm", "90").problem();

    private Problem read(String list, String text, String... map) throws BadInputException {
        return new ProblemImport(
                        Hints.of(
                                new Mapping(List.of(map), null, null, null, List.of(), null, List.of()), Wording.FLAGS),
                        notes::add)
                .list(plant, list, new TableFile("t", text.getBytes(UTF_8)));
    }

    /** Orders of 1250 mm, with further columns. A ¶ separates the rows. */
    private List<SlabLimits> limits(String headings, String cells, String... map) throws BadInputException {
        String[] rows = cells.split("¶", -1);
        String text = "Order;Grade;Tonnes;Due;Width;" + headings + "\n"
                + IntStream.range(0, rows.length)
                        .mapToObj(i -> "o" + i + ";X;5;2027-03-04;1250;" + rows[i] + "\n")
                        .collect(Collectors.joining());
        return read("orders", text, map).orders().stream().map(Order::limits).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minWidthMm;maxWidthMm                 | 1230;1280
            Min. Width (mm);Max. Width (mm)       | 1230;1280
            Width (min);Width (max)               | 1,230;1,280
            WIDTH_MIN;WIDTH_MAX                   | 1230.0;1280.0
            Width [mm] min;Width [mm] max         | 1230;1280
            Width from;Width to                   | 1230 mm;1280 mm
            Minimum slab width;Maximum slab width | 1230;1280
            Breite min;Breite max                 | 1.230;1.280
            Mindestbreite;Höchstbreite            | 1.230,000;1.280,000
            Breite von [cm];Breite bis [cm]       | 123;128
            Breite von (m);bis                    | 1,23;1,28
            Min;Max                               | 1230;1280
            Max;Min                               | 1280;1230
            Breite von/bis                        | 1230-1280
            Width range                           | 1.230 – 1.280
            Breitenbereich                        | 123 bis 128 cm
            """)
    void aRangeIsReadUnderItsUsualHeadings(String headings, String cells) throws BadInputException {
        assertThat(limits(headings, cells)).containsExactly(new SlabLimits(new WidthBand(1230, 1280), null, false));
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Min. Width;Max. Width",
                "Width (min);Width (max)",
                "Width (min, cm);Width (tol.)",
                "Breite von;Breite bis"
            })
    void aLimitIsNeverTakenForTheWidth(String headings) {
        assertThatThrownBy(() -> read("orders", "Order;Grade;Tonnes;Due;" + headings + "\no;X;5;2027-03-04;1230;1280"))
                .hasMessageContaining("no column is widthMm");
        assertThatThrownBy(() -> read("stock", "Grade;Tonnes;" + headings + "\nX;5;1230;1280"))
                .hasMessageContaining("no column is widthMm");
    }

    @Test
    void bareLimitsBelongToTheWidthOnlyAfterOrAroundIt() throws BadInputException {
        String rest = ";Order;Grade;Tonnes;Due\n%s;o;X;5;2027-03-04";

        assertThat(read("orders", "Min;Width;Max" + rest.formatted("1230;1250;1280"))
                        .orders()
                        .get(0)
                        .limits()
                        .widths())
                .isEqualTo(new WidthBand(1230, 1280));
        assertThat(read("orders", "Length;Min;Max;Width" + rest.formatted("9;8;10;1250"))
                        .orders()
                        .get(0)
                        .limits())
                .isEqualTo(SlabLimits.NONE);
        assertThat(limits("Min;Max", "8;10", "Min=ignore", "Max=ignore")).containsExactly(SlabLimits.NONE);
    }

    @Test
    void aPlaceholderLeavesThePlantsRangeInForce() throws BadInputException {
        assertThat(limits("Breite min;Breite max;Brammendicke", "0;0;0¶;;¶-;9999;-¶0,000;1300;"))
                .containsExactly(
                        SlabLimits.NONE,
                        SlabLimits.NONE,
                        SlabLimits.NONE,
                        new SlabLimits(new WidthBand(null, 1300), null, false));
        assertThat(notes)
                .contains("t: \"Breite max\" has a placeholder such as 0 or 9999, which is read as empty, 2 times");
    }

    @Test
    void underTheFieldsOwnNameZeroMeansWhatItDoesInAProblemFile() throws BadInputException {
        assertThat(limits("minWidthMm", "0").get(0).widths()).isEqualTo(new WidthBand(0, null));
        assertThat(notes).singleElement().asString().contains("any narrower slab");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Min. Width;Max. Width | 1260;1280      | t line 2, column Min. Width: 1260 is more than widthMm, 1250
            Min. Width;Max. Width | ;¶1200;1240    | t line 3, column Max. Width: 1240 is less than widthMm, 1250
            Breite von/bis        | 1280-1230      | t line 2, column Breite von/bis: 1280 is more than widthMm, 1250
            Breite von/bis        | 1280           | column Breite von/bis: "1280" is not a range of widths
            Min width;Width range | 1200;1230-1280 | column Min width: 1200 differs from the 1230 of the row's range
            Min. Width            | 20             | column Min. Width: 20 mm is too narrow
            Slab thickness        | 3              | column Slab thickness: 3 mm is too thin for a slab
            Exact grade           | perhaps        | column Exact grade: "perhaps" is not yes or no
            Dicke                 | 2,5¶220        | t line 1, column Dicke: "Dicke" holds 2.5 to 220 mm, which could be
            Thickness             | 40¶60          | say which with --map "Thickness=slabThicknessMm" or --map "Thickness=ignore"
            Thickness             | 220¶thick      | t line 3, column Thickness: "thick" is not a number
            """)
    void aCellThatMakesNoSenseIsRefusedAtItsPlace(String headings, String cells, String message) {
        assertThatThrownBy(() -> limits(headings, cells)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Thickness      | 2.5¶12
            Thickness (mm) | 3¶n/a
            Dicke          | 2,500¶3,000
            Stärke [mm]    | 0,7¶
            """)
    void aBareThicknessOfAFewMillimetresIsTheCoils(String heading, String cells) throws BadInputException {
        assertThat(limits(heading, cells)).containsExactly(SlabLimits.NONE, SlabLimits.NONE);
        assertThat(notes).singleElement().asString().contains(heading, "the coil's thickness and is left out");
    }

    @Test
    void aBareThicknessIsTheSlabsIfEachValueIsThickOrThatOfACaster() throws BadInputException {
        assertThat(limits("Dicke", "220¶0¶90"))
                .extracting(SlabLimits::thicknessMm)
                .containsExactly(220, null, 90);
        assertThat(notes.get(0)).contains("holds 90 to 220 mm, so it is read as the slab's thickness");
    }

    @Test
    void aDoubtfulThicknessIsLeftOutWithANoteWhereNoCasterHasOne() throws BadInputException {
        plant = new Tiny().problem();

        assertThat(limits("Thickness", "8¶60")).containsOnly(SlabLimits.NONE);
        assertThat(notes).singleElement().asString().contains("so it is left out; to read it, use --map");
    }

    @Test
    void theUserOrANamedColumnSettlesABareThickness() throws BadInputException {
        assertThat(limits("Thickness", "60", "Thickness=slabThicknessMm").get(0).thicknessMm())
                .isEqualTo(60);
        assertThat(limits("Thickness", "220", "Thickness=ignore")).containsExactly(SlabLimits.NONE);
        assertThat(limits("Dicke;Brammendicke", "2,5;220").get(0).thicknessMm()).isEqualTo(220);
    }

    @Test
    void exactGradeTakesTheUsualTicks() throws BadInputException {
        assertThat(limits("Exakte Güte", "X¶¶ja¶N¶1"))
                .extracting(SlabLimits::exactGrade)
                .containsExactly(true, false, true, false, true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"thicknessMm", "Thickness (mm)", "Dicke", "Slab thickness"})
    void stockHasItsThickness(String heading) throws BadInputException {
        assertThat(read("stock", "Grade;Width;Tonnes;" + heading + "\nX;1000;5;120\nX;1000;5;")
                        .stock())
                .extracting(Stock::thicknessMm)
                .containsExactly(120, null);
        assertThat(notes).isEmpty();
    }

    @Test
    void outagesWithBandsKeepTheirTimesAndGetIdsOfTheirOwn() throws BadInputException {
        List<Outage> outages = read("outages", """
                        Anlage;von;bis;Breite von;Breite bis
                        C1;2027-03-01 06:00;2027-03-01 08:00;1200;1300
                        C1;2027-03-01 06:00;2027-03-01 08:00;1500;0
                        """).outages();

        assertThat(outages)
                .extracting(Outage::band)
                .containsExactly(new WidthBand(1200, 1300), new WidthBand(1500, null));
        assertThat(outages).extracting(Outage::to).containsOnly(Tiny.at(480));
        assertThat(outages.get(1).id()).isEqualTo("C1 1500 2027-03-01T06:00:00Z");
    }
}
