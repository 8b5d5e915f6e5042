package io.tundish.stream.intake;

import static io.tundish.stream.intake.PlannedWorks.at;
import static io.tundish.stream.intake.PlannedWorks.cast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.tundish.stream.topics.Topic;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Order A has 1,200 t, and its first sequence casts four heats of 150 t from 06:15 to 10:15. The caster then stands still. */
class QuantitiesTest {
    private static PlannedWorks works(String replanning) {
        return new PlannedWorks(replanning)
                .send(Topic.CASTER_AVAILABILITY, "{id: 'stop', caster: 'CC1', from: '2027-03-01T10:15:00Z'}")
                .report("pinned", cast("S", "06:15", "10:15", 4))
                .order("A", 1000, 1200, "");
    }

    private static PlannedWorks restate(PlannedWorks works, double tonnes, String asOf) {
        return works.order("A", 1000, tonnes, "asOf: '" + at(asOf) + "'");
    }

    @Test
    void heatsThatTheErpHasBookedAreNotSubtractedAgain() {
        PlannedWorks works = restate(works("erpBooksBy: 'heat'").until(at("08:30")), 900, "08:30");

        assertThat(works.open()).containsOnly(entry("A", 1200L));
        assertThat(works.restarted().until(at("12:00")).open()).containsOnly(entry("A", 600L));
        assertThat(works.stock()).isZero();
    }

    @Test
    void anErpThatBooksBySequenceHasCutTheOrder() {
        assertThat(restate(works("").until(at("08:30")), 900, "08:30")
                        .until(at("12:00"))
                        .open())
                .containsOnly(entry("A", 300L));
    }

    @Test
    void aStatementAfterEachHeatLeavesTheRestOfTheCastToItsOrder() {
        PlannedWorks works = works("erpBooksBy: 'heat'").order("A", 1000, 600, "");
        for (int heat = 1; heat <= 4; heat++) {
            String time = "%02d:15".formatted(6 + heat);
            restate(works.until(at(time)), 600 - 150 * heat, time);
        }

        assertThat(works.until(at("12:00")).open()).isEmpty();
        assertThat(works.stock()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void steelThatTheErpTookForAnOrderIsNoLongerStock(boolean reportComesFirst) {
        PlannedWorks works = works("").until(at("11:30"));
        if (!reportComesFirst) {
            restate(works, 600, "11:30").until(at("11:40"));
        }
        restate(works.report("finished", cast("own-7", "06:15", "10:15", 4)), 600, "11:30");

        assertThat(works.open()).containsOnly(entry("A", 600L));
        assertThat(works.stock()).isZero();
        assertThat(works.restarted()
                        .until(at("12:00").plus(Duration.ofDays(22)))
                        .open())
                .containsOnly(entry("A", 600L));
        assertThat(works.stock()).isZero();
    }

    @Test
    void aFifthHeatThatTheErpGaveTheOrderIsNotGivenAgain() {
        PlannedWorks works = works("").until(at("11:30")).report("finished", cast("S", "06:15", "10:15", 5));
        assertThat(works.stock()).isEqualTo(150);

        assertThat(restate(works, 450, "11:30").open()).containsOnly(entry("A", 450L));
        assertThat(works.stock()).isZero();
    }

    @Test
    void anErpThatBooksLateTakesNothingFromStock() {
        PlannedWorks works = works("").until(at("11:00")).report("finished", cast("S", "06:15", "10:15", 5));
        restate(works, 1200, "11:00").until(at("11:30"));

        assertThat(restate(works, 600, "11:30").stock()).isEqualTo(150);
    }

    @Test
    void aCountAfterTheStatementStands() {
        PlannedWorks works = restate(works("").until(at("11:30")), 450, "11:30").until(at("11:45"));

        assertThat(works.send(Topic.MATERIAL_SUPPLY, "{grade: 'G', widthMm: 1000, tonnes: 150}")
                        .stock())
                .isEqualTo(150);
    }

    @Test
    void remaindersAreDatedByTheirRecord() {
        PlannedWorks works = works("quantities: 'remaining'").until(at("11:30")).order("A", 1000, 600, "");

        assertThat(works.open()).containsOnly(entry("A", 600L));
        assertThat(works.warnings()).isEmpty();
    }

    @Test
    void aRemainderThatIsReadAsTheWholeIsWarnedOfUntilItIsDated() {
        PlannedWorks works = works("").until(at("11:30")).order("A", 1000, 600, "");

        assertThat(works.open()).isEmpty();
        assertThat(works.warnings()).containsExactly("remainder-as-whole A");
        assertThat(restate(works, 600, "11:30").warnings()).isEmpty();
        assertThat(works.open()).containsOnly(entry("A", 600L));
    }

    @Test
    void anOrdinaryCutIsNoCauseForAWarning() {
        assertThat(works("").until(at("11:30")).order("A", 1000, 1050, "").warnings())
                .isEmpty();
    }

    @Test
    void theLaterAsOfWinsUnlessAVersionDecides() {
        PlannedWorks works = restate(works("").until(at("11:30")), 0, "11:30");

        assertThat(restate(works, 1200, "05:00").open()).isEmpty();
        works.order("A", 1000, 0, "version: 1, asOf: '" + at("11:30") + "'")
                .order("A", 1000, 1200, "version: 2, asOf: '" + at("05:00") + "'");
        assertThat(works.open()).containsOnly(entry("A", 600L));
    }

    @Test
    void anAsOfFarInTheFutureIsWarnedOfAndKeepsNothingOut() {
        PlannedWorks works = works("").order("A", 1000, 900, "asOf: '2072-03-01T06:00:00Z'");

        assertThat(works.warnings()).containsExactly("dated-ahead A");
        assertThat(restate(works, 750, "06:00").open()).containsOnly(entry("A", 750L));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-4, -2.8e-17})
    void lessThanNothingLeavesNothingOpen(double tonnes) {
        assertThat(restate(works("").until(at("11:30")), tonnes, "11:30").open())
                .isEmpty();
    }

    @Test
    void anIdThatIsUsedAgainIsWarnedOf() {
        PlannedWorks works = works("")
                .until(at("11:30"))
                .send(Topic.ORDERS, "{id: 'A', deleted: true}")
                .order("A", 1000, 450, "");

        assertThat(works.snapshot().warnings())
                .singleElement()
                .matches(warning ->
                        warning.type().equals("reused-id") && warning.message().contains("with an asOf"));
        assertThat(restate(works, 450, "11:30").open()).containsOnly(entry("A", 450L));
    }
}
