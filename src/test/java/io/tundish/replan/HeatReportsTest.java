package io.tundish.replan;

import static io.tundish.facts.HeatReport.Status.ABORTED;
import static io.tundish.facts.HeatReport.Status.FINISHED;
import static io.tundish.facts.HeatReport.Status.STARTED;
import static io.tundish.replan.ShopRun.minute;
import static io.tundish.replan.ShopRun.other;
import static io.tundish.replan.ShopRun.sequence;
import static io.tundish.replan.ShopRun.step;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Allocation;
import io.tundish.model.HeatStep;
import io.tundish.model.Sequence;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports of steps. The sequence a casts its heats at minutes 240, 300, 360 and 420, so they begin at 150, 210, 270 and 330. */
class HeatReportsTest {

    private final ShopRun shop = new ShopRun();
    private final ReplannerRun run = shop.run;
    private final Sequence a = sequence("a", "CC1", 240, 4);

    @Test
    void aReportThatConfirmsThePlanMakesNoVersion() {
        String converter = shop.planned(a).until(190).station("a", 1, 0);
        int versions = run.drafts.size();

        shop.report("a", 1, converter, STARTED, null, null)
                .report("a", 1, converter, FINISHED, 150, 190)
                .answer();

        assertThat(run.drafts).hasSize(versions);
    }

    @Test
    void anEarlyStepAtAnotherStationChangesHeatsAloneAndItsLateStartTakesNothingBack() {
        String converter = other(shop.planned(a).until(185).station("a", 1, 0));
        List<Allocation> allocations = shop.version().plan().allocations();

        assertThat(shop.report("a", 1, converter, FINISHED, null, 185).answer())
                .as("a solve is owed")
                .isFalse();
        shop.until(187).report("a", 1, converter, STARTED, 148, null).answer();

        assertThat(shop.steps("a", 1).get(0)).isEqualTo(step(converter, 148, 185));
        assertThat(shop.version().plan().allocations()).isEqualTo(allocations);
        assertThat(run.sequences()).containsExactly(a);
    }

    @Test
    void aReportedStepShowsThatTheOneBeforeItWasDone() {
        String furnace = shop.planned(a).until(195).station("a", 1, 1);
        String converter = shop.station("a", 1, 0);

        shop.report("a", 1, furnace, STARTED, 195, null).answer();

        assertThat(shop.steps("a", 1)).containsExactly(step(converter, 145, 185), step(furnace, 195, 225));
    }

    @Test
    void anAbortedHeatIsMadeAgainAndItsOldReportsStayVoid() {
        String converter = shop.planned(a).until(150).station("a", 1, 0);
        shop.report("a", 1, converter, STARTED, 150, null).until(160);

        shop.report("a", 1, converter, ABORTED, null, null).answer();
        List<HeatStep> again = shop.steps(run.sequences().get(0).id(), 1);
        shop.until(165).report("a", 1, converter, STARTED, 151, null).answer();

        assertThat(again.get(0).start()).isAfterOrEqualTo(minute(160));
        assertThat(shop.steps(run.sequences().get(0).id(), 1)).isEqualTo(again);
    }

    @Test
    void aStageThatIsPassedTwiceIsToldApartByTime() {
        shop.plant(
                ShopRun.STATIONS
                        + ",'routes':[{'steps':[{'stage':'furnace','minutes':20},{'stage':'converter','minutes':40},{'stage':'furnace','minutes':20}]}]",
                "");
        List<HeatStep> planned = shop.planned(a).until(230).steps("a", 1);

        shop.report("a", 1, "LF1", FINISHED, 210, 228).answer();

        assertThat(shop.steps("a", 1)).containsExactly(planned.get(0), planned.get(1), step("LF1", 210, 228));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepWithNoReportedEndIsOverdueOnlyWhereReportsAreRequired(boolean required) {
        String converter = shop.plant(ShopRun.SHOP, "'requireReports':" + required)
                .planned(a)
                .until(150)
                .station("a", 1, 0);

        shop.report("a", 1, converter, STARTED, 150, null).until(196);

        assertThat(shop.steps("a", 1).get(0)).isEqualTo(step(converter, 150, required ? 200 : 190));
        assertThat(run.sequences()).containsExactly(sequence("a", "CC1", required ? 250 : 240, 4));
    }

    @Test
    void aReportThatCannotBeRightWaitsWithItsCauseForADay() {
        shop.planned(a)
                .report("a", 1, "RH1", STARTED, 0, null)
                .report("a", 2, "LF1", STARTED, -2000, null)
                .report("a", 5, "LF1", STARTED, 0, null)
                .report("b", 1, "LF1", STARTED, 0, null)
                .answer();

        assertThat(shop.waiting())
                .containsExactly(
                        "station: \"RH1\" is not a station of this plant",
                        "its times lie more than a day from its arrival; correct them",
                        "heat: 5 is more than the sequence's 4 heats; report the sequence with its segments",
                        "id: \"b\" is not in the plan; report that sequence as pinned or started");
        assertThat(shop.until(1441).waiting()).isEmpty();
    }
}
