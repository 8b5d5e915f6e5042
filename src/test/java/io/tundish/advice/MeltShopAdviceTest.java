package io.tundish.advice;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.advice.causes.Reason;
import io.tundish.board.MeltShopView;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.files.BadInputException;
import io.tundish.files.FactWriter;
import io.tundish.model.Sequence;
import io.tundish.replan.PlannedPlant;
import io.tundish.replan.Sandbox;
import io.tundish.testing.Tiny;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The melt shop is that of {@link Tiny#meltShop}, whose heats are timed for the first of the three days. */
class MeltShopAdviceTest {
    private static final int DAY = Tiny.DAY;

    private static Tiny plant() {
        return Cases.plant().meltShop();
    }

    private static Reason why(Tiny tiny, String order) {
        return Lateness.of(Cases.planned(tiny), order, PlannedPlant.EFFORT)
                .orElseThrow()
                .reasons()
                .get(0);
    }

    private static Promise promise(Sandbox plant, String grade, int tonnes) throws BadInputException {
        return Promise.of(
                plant,
                Tiny.json("{grade: '%s', widthMm: 1000, tonnes: %d}".formatted(grade, tonnes)),
                PlannedPlant.EFFORT);
    }

    private static Trial withTheDegasserOut(Sandbox plant, int from, int to) {
        String outage = "{id: 'o', station: 'RH', from: '%s', to: '%s'}".formatted(Tiny.at(from), Tiny.at(to));
        return Trial.of(
                plant,
                List.of(new Fact(
                        new Fact.Key(FactKind.OUTAGE, "o"),
                        null,
                        Tiny.json(outage).toString(),
                        null,
                        Tiny.NOW)),
                PlannedPlant.EFFORT);
    }

    private static Sandbox pinned(Tiny tiny, Sequence sequence) {
        PlannedPlant plant = new PlannedPlant(tiny.problem());
        plant.state(
                FactKind.PRODUCTION,
                sequence.id(),
                new FactWriter(ZoneOffset.UTC).sequence(sequence).put("status", "pinned"));
        plant.improve();
        return plant.sandbox();
    }

    private static Trial dragged(Sandbox plant, int minute) throws BadInputException {
        String edit = "{planVersion: 1, action: 'pin', sequence: '%s', start: '%s'}"
                .formatted(plant.published().plan().sequences().get(0).id(), Tiny.at(minute));
        return Trial.of(
                plant, Edit.read(Tiny.json(edit), plant, plant.published()).facts(), null);
    }

    @Test
    void aLateOrderNamesTheStationThatIsOut() {
        Reason reason = why(plant().outage(0, DAY, "station: 'RH'").order("Y1000", 100, 1), "o1");

        assertThat(reason)
                .isEqualTo(new Reason(
                        Reason.Kind.STATION_OUTAGE,
                        true,
                        "Up to 2027-03-01, the stage degasser (RH) has time for 0 heats, and it needs 2. Without the outage stop1 of RH it"
                                + " would have time for 15."));
    }

    @Test
    void aStationThatOnlyAnotherGradePassesIsNotBlamed() {
        Tiny tiny = plant().outage(0, DAY, "station: 'RH'")
                .outage(0, DAY, "caster: 'C1'")
                .order("X1000", 100, 1);

        assertThat(Lateness.of(Cases.planned(tiny), "o1", PlannedPlant.EFFORT)
                        .orElseThrow()
                        .reasons())
                .extracting(Reason::cause)
                .containsExactly(Reason.Kind.OUTAGE);
    }

    @Test
    void twoCastersThatShareOneDegasserFindItFull() {
        Tiny tiny = plant().set("/plant/casters", "[{id: 'C1', minutesPerHeat: 100}, {id: 'C2', minutesPerHeat: 100}]")
                .order("Y1000", 600, 1, "priority: 2")
                .order("Y1200", 400, 1);

        assertThat(why(tiny, "o2")).satisfies(reason -> {
            assertThat(reason.cause()).isEqualTo(Reason.Kind.STAGE_FULL);
            assertThat(reason.proven()).isFalse();
            assertThat(reason.text()).contains("the stage degasser (RH)");
        });
    }

    @Test
    void outagesThatLeaveTheMinutesButNoWholeSequenceAreFoundByASolve() {
        Tiny tiny = plant().outage(0, 300, "station: 'RH'")
                .outage(400, 700, "station: 'RH'")
                .outage(800, 1100, "station: 'RH'")
                .outage(1200, DAY, "station: 'RH'")
                .order("Y1000", 100, 1);

        assertThat(why(tiny, "o1")).satisfies(reason -> {
            assertThat(reason.cause()).isEqualTo(Reason.Kind.STATION_OUTAGE);
            assertThat(reason.text()).contains("feed a whole sequence", "the outage stop1 of RH");
        });
    }

    @Test
    void aPromiseWaitsForAStationThatIsOutBeyondTheTimedWindow() throws BadInputException {
        Sandbox plant =
                Cases.planned(plant().outage(0, 2 * DAY, "station: 'RH'").order("X1000", 100, 1));

        Promise degassed = promise(plant, "Y", 100);

        assertThat(degassed.date()).isEqualTo(Tiny.date(3));
        assertThat(degassed.notSooner()).extracting(Reason::cause).containsExactly(Reason.Kind.STATION_OUTAGE);
        assertThat(degassed.trial().breaks()).isEmpty();
        assertThat(promise(plant, "Z", 100).date()).isEqualTo(Tiny.date(1));
    }

    @Test
    void noAnswerCountsOnASequenceThatWillBreak() throws BadInputException {
        Sandbox plant = pinned(
                plant().outage(650, DAY, "station: 'RH'")
                        .outage(0, 500, "caster: 'C1'")
                        .order("Y1000", 100, 1),
                Tiny.cast("x", 600, "4Y1000"));

        assertThat(promise(plant, "Y", 100).date()).isEqualTo(Tiny.date(2));
        assertThat(Lateness.of(plant, "o1", PlannedPlant.EFFORT)
                        .orElseThrow()
                        .reasons()
                        .get(0)
                        .text())
                .endsWith("But it gets steel from x, which will break at heat 2.");
    }

    @Test
    void aStationsOutageMakesAnOrderLateEvenBeyondTheTimedWindow() {
        Sandbox plant =
                Cases.planned(plant().outage(0, DAY + 60, "caster: 'C1'").order("Y1000", 100, 2));

        Trial trial = withTheDegasserOut(plant, DAY - 200, 2 * DAY);

        assertThat(trial.difference().later())
                .singleElement()
                .matches(order -> order.after().lateTonneDays() == 100);
        assertThat(trial.board().meltShop().outages()).hasSize(1);
        assertThat(trial.board().outages()).noneMatch(outage -> outage.station() != null);
    }

    @Test
    void aWhatIfNamesTheHeatAtWhichAPinWouldBreak() {
        Sandbox plant = pinned(plant().order("Y1000", 200, 1), Tiny.cast("x", 600, "4Y1000"));

        assertThat(withTheDegasserOut(plant, 700, DAY).breaks())
                .containsExactly(new MeltShopView.ComingBreak("x", "C1", 3, Tiny.at(800)));
    }

    @Test
    void aDragSaysWhetherItCanBeFed() throws BadInputException {
        Sandbox plant =
                Cases.planned(plant().outage(2 * DAY, 3 * DAY, "station: 'RH'").order("Y1000", 100, 1));

        assertThat(dragged(plant, 500).breaks()).isEmpty();
        assertThat(dragged(plant, 10).breaks())
                .as("before a heat can be made")
                .singleElement()
                .matches(coming -> coming.heat() == 1);
        assertThat(dragged(plant, 2 * DAY).breaks())
                .as("after the timed window")
                .singleElement()
                .matches(coming -> coming.heat() == 2);
    }
}
