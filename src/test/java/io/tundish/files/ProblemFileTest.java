package io.tundish.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.JsonText;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.testing.RandomBooks;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFileTest {
    private final Tiny tiny = new Tiny().order("X1000", 100, 1).order("Y1000", 20.5, 2);

    private static List<String> faults(JsonNode tree) {
        return catchThrowableOfType(BadInputException.class, () -> ProblemFile.read(tree))
                .faults();
    }

    @Test
    void allFaultsAreReportedAtOnceWithTheirPaths() {
        tiny.order("Q1000", 1, 1)
                .set("/orders/1/id", "'o1'")
                .set("/orders/0/tonnes", "-3")
                .set("/plant/grades/2/maxHeats", "1");
        assertThat(faults(tiny.tree()))
                .containsExactlyInAnyOrder(
                        "plant.grades[2].maxHeats: 1 is less than minHeats, 2",
                        "orders[0].tonnes: -3 is negative",
                        "orders[1].id: \"o1\" is already at orders[0]",
                        "orders[2].grade: \"Q\" is not a grade of this plant");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /now                     | '2027-03-01T00:00'         | now: "2027-03-01T00:00" is not a time with an offset
            /now                     | '2027-03-01T00:00:30Z'     | now: "2027-03-01T00:00:30Z" is not a whole minute
            /plant                   | 7                          | plant: must be an object, not 7
            /plant/id                | 'a/b'                      | plant.id: "a/b" holds a /
            /plant/zone              | 'Mars/Olympus'             | plant.zone: "Mars/Olympus" is not a time zone
            /plant/dayStartsAt       | '25:00'                    | plant.dayStartsAt: "25:00" is not a time of day
            /plant/horizonDays       | 0                          | plant.horizonDays: 0 must be at least 1
            /plant/horizonDays       | 1e9                        | plant.horizonDays: 1.0E9 is above the limit of 1000
            /plant/heatTonnes        | 0                          | plant.heatTonnes: must be more than 0
            /plant/grades            | null                       | plant.grades: is missing
            /plant/casters           | []                         | plant.casters: is empty
            /plant/grades/0/uses     | {ore: 1}                   | plant.grades[0].uses.ore: "ore" is not a material
            /plant/casters/0/rates   | [{grade: 'Q', minutesPerHeat: 5}] | plant.casters[0].rates[0].grade: "Q" is not a grade
            /plant/mixes             | [{from: 'X', to: 'Y', tonnes: 51, becomes: 'Z'}] | plant.mixes[0].tonnes: 51 t is more than one heat
            /plant/mixes             | [{from: 'X', to: 'X', tonnes: 1, becomes: 'Z'}]  | plant.mixes[0].to: "X" is the same as from
            /plant/changeover/widthPairs | [{from: 1, to: 2}, {from: 1, to: 2}] | plant.changeover.widthPairs[1].from: the change from "1" to "2" is already at
            /orders/0/minWidthMm     | 1001                       | orders[0].minWidthMm: 1001 is more than widthMm, 1000; an order's range must hold
            /orders/0/maxWidthMm     | 999                        | orders[0].maxWidthMm: 999 is less than widthMm, 1000; an order's range must hold
            /orders/0/slabThicknessMm | 2.5                       | orders[0].slabThicknessMm: 2.5 is not a whole number
            /orders/0/exactGrade     | 'yes'                      | orders[0].exactGrade: "yes" is not true or false
            /plant/grades/0/serves   | [{grade: 'Q'}]             | plant.grades[0].serves[0].grade: "Q" is not a grade
            /plant/grades/0/serves   | [{grade: 'X'}]             | plant.grades[0].serves[0].grade: "X" is this grade itself
            /plant/grades/0/serves   | [{grade: 'Y'}, {grade: 'Y'}] | plant.grades[0].serves[1].grade: "Y" is already at
            /plant/widthRange        | {widerMm: -1}              | plant.widthRange.widerMm: -1 is negative
            /plant/castWidthsMm      | [1000, 'wide']             | plant.castWidthsMm[1]: "wide" is text, not a number
            /plant/changeover/widthJump | {cost: 5}               | plant.changeover.widthJump.overMm: is missing
            /plant/casters/0/rates   | [{widthMm: 9, maxWidthMm: 9, minutesPerHeat: 5}] | plant.casters[0].rates[0].widthMm: stands beside minWidthMm or maxWidthMm
            /outages                 | [{id: 'a', from: '2027-03-02T00:00Z', minWidthMm: 9, maxWidthMm: 8}] | outages[0].maxWidthMm: 8 is less than minWidthMm, 9
            /orders                  | {}                         | orders: must be a list, not an object
            /orders                  | [null]                     | orders[0]: must be an object, not null
            /orders/0/id             | 4711                       | orders[0].id: 4711 is not text
            /orders/0/id             | 'a\\u0000b'                | orders[0].id: "a\\u0000b" holds a control character
            /orders/0/tonnes         | '12,5'                     | orders[0].tonnes: "12,5" is text, not a number
            /orders/0/tonnes         | 1.0005                     | orders[0].tonnes: 1.0005 has more than three decimals
            /orders/0/tonnes         | 1e999                      | orders[0].tonnes: Infinity is above the limit
            /orders/0/widthMm        | 1000.5                     | orders[0].widthMm: 1000.5 is not a whole number
            /orders/0/due            | '2027-02-30'               | orders[0].due: "2027-02-30" is not a date
            /orders/0/group          | 'mill'                     | orders[0].group: "mill" is not a group
            /casterStates            | [{caster: 'C1', grade: 'X'}] | casterStates[0].widthMm: is missing
            /casterStates            | [{caster: 'C1'}, {caster: 'C1'}] | casterStates[1].caster: "C1" is already at casterStates[0]
            /outages                 | [{id: 'a', from: '2027-03-02T00:00Z', to: '2027-03-01T00:00Z'}] | outages[0].to: 2027-03-01T00:00:00Z is not after from
            /outages                 | [{id: 'a', from: '2027-03-02T00:00Z', caster: 'C9'}] | outages[0].caster: "C9" is not a caster
            /supplies                | [{id: 'a', material: 'ore', date: '2027-03-01', tonnes: 1}] | supplies[0].material: "ore" is not a material
            /stock                   | [{grade: 'Q', widthMm: 1, tonnes: 1}] | stock[0].grade: "Q" is not a grade
            """)
    void oneMistakeGivesOneFaultThatNamesItsPlaceAndCause(String pointer, String value, String fault) {
        assertThat(faults(tiny.set(pointer, value).tree()))
                .singleElement()
                .asString()
                .startsWith(fault);
    }

    @Test
    void fixedSequencesMustEndAfterNowAndInsideTheHorizon() {
        tiny.fixed(Tiny.cast("over", -200, "2X1000")).fixed(Tiny.cast("far", 3 * Tiny.DAY - 199, "2X1000"));
        assertThat(faults(tiny.tree()))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("fixed[0].end:").contains("is not after now"),
                        second ->
                                assertThat(second).startsWith("fixed[1].end:").contains("is after the horizon's end"));
    }

    @Test
    void anOutageTimedToTheSecondGrowsToWholeMinutes() {
        Outage outage = tiny.set("/outages", "[{id: 'a', from: '2027-03-01T00:01:59Z', to: '2027-03-01T00:05:01Z'}]")
                .problem()
                .outages()
                .get(0);
        assertThat(List.of(outage.from(), outage.to())).containsExactly(Tiny.at(1), Tiny.at(6));
    }

    @Test
    void farDatesAndBinaryFractionsAreTakenAndSurviveWriting() throws BadInputException {
        tiny.set("/plant/zone", "'Asia/Tokyo'")
                .set("/orders/0/due", "'9999-12-31'")
                .set("/orders/0/tonnes", "0.30000000000000004")
                .set("/outages", "[{id: 'a', from: '2027-03-01T00:00Z', to: '9999-12-31T23:59:59Z'}]");
        assertThat(tiny.problem().orders().get(0).kg()).isEqualTo(300);
        assertThat(ProblemFile.read(ProblemFile.write(tiny.problem()))).isEqualTo(tiny.problem());
    }

    @Property(tries = 100, seed = "1")
    void whatIsWrittenReadsBackTheSame(@ForAll long seed) throws BadInputException {
        Problem problem = RandomProblems.small(seed);
        assertThat(ProblemFile.read(Json.parse(Json.bytes(ProblemFile.write(problem)))))
                .isEqualTo(problem);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkIsUnderstood(String charset) throws BadInputException, IOException {
        tiny.set("/orders/0/id", "'Größe'");
        assertThat(ProblemFile.read(Json.parse(("\uFEFF" + tiny.tree()).getBytes(charset))))
                .isEqualTo(tiny.problem());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `              | is empty
            {"a": 1, "a": 2} | Duplicate field 'a'
            {"a": NaN}       | line 1, column 10: not valid JSON
            {} {}            | line 1, column 4: more follows
            {"a": "ö"}       | the text is not UTF-8
            """)
    void brokenJsonIsRefusedWithItsPlace(String text, String fault) {
        assertThatThrownBy(() -> Json.parse(text.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining(fault);
    }

    @Property(tries = 50, seed = "31")
    void rangesBetterGradesAndThicknessReadBackAsTheyWereWritten(@ForAll long seed) throws BadInputException {
        Problem problem = RandomBooks.small(seed);

        assertThat(ProblemFile.read(ProblemFile.write(problem))).isEqualTo(problem);
    }

    /** The store compares a fact as text, so the same order must be written the same way by every release. */
    @Test
    void anOrdersFieldsAreWrittenInTheirReleasedOrder() {
        Order order = new Order("A", new Pattern("X", 1000), 1500, LocalDate.of(2027, 3, 1), "mill", 2, 0.1);

        assertThat(JsonText.text(new FactWriter(ZoneOffset.UTC).order(order))).isEqualTo("""
     {"id":"A","grade":"X","widthMm":1000,"tonnes":1.5,"due":"2027-03-01","group":"mill","deliveryToleranceShare":0.1,"priority":2}""");
    }
}
