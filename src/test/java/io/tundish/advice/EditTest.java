package io.tundish.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.files.BadInputException;
import io.tundish.files.FactWriter;
import io.tundish.model.Order;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.replan.PlannedPlant;
import io.tundish.replan.Sandbox;
import io.tundish.testing.Tiny;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditTest {
    private final PlannedPlant plant =
            new PlannedPlant(Cases.plant().order("X1000", 100, 2).problem());
    private final Sequence planned = plant.answer().plan().sequences().get(0);

    private Fact fact(String fields) throws BadInputException {
        return Edit.read(
                        Tiny.json("{planVersion: 7, " + fields.replace("ID", "'" + planned.id() + "'") + "}"),
                        plant.sandbox())
                .fact();
    }

    private PlanVersion apply(String fields) throws BadInputException {
        return plant.state(fact(fields)).answer();
    }

    private PlanVersion report(String status, int start) {
        return plant.state(
                        FactKind.PRODUCTION,
                        planned.id(),
                        new FactWriter(ZoneOffset.UTC)
                                .sequence(Tiny.cast(planned.id(), start, "2X1000"))
                                .put("status", status))
                .answer();
    }

    @Test
    void aMovedSequenceStaysThroughEventsSolvesAndRestartsUntilItIsUnpinned() throws BadInputException {
        Sequence moved = Tiny.cast(planned.id(), 3000, "3X1000");
        apply("action: 'pin', sequence: ID, start: '" + moved.start()
                + "', segments: [{grade: 'X', widthMm: 1000, heats: 3}]");

        report("unpinned", 0);
        plant.restartedAt(Tiny.NOW);
        assertThat(plant.improve().problem().fixed()).containsExactly(moved);

        assertThat(apply("action: 'unpin', sequence: ID").problem().fixed()).isEmpty();
        assertThat(plant.improve().plan().sequences()).doesNotContain(moved);
    }

    @Test
    void unpinningOverrulesAnEventsPinUntilThatIsLifted() throws BadInputException {
        report("pinned", 2000);

        assertThat(apply("action: 'unpin', sequence: ID").problem().fixed()).isEmpty();
        assertThat(report("pinned", 2100).problem().fixed()).isEmpty();
        assertThat(apply("action: 'lift', kind: 'pin', id: ID").problem().fixed())
                .containsExactly(Tiny.cast(planned.id(), 2100, "2X1000"));
    }

    @Test
    void whatIsReportedRunningIsPastOverruling() throws BadInputException {
        apply("action: 'pin', sequence: ID");

        assertThat(report("started", -10).problem().fixed()).containsExactly(Tiny.cast(planned.id(), -10, "2X1000"));
        assertThatThrownBy(() -> fact("action: 'unpin', sequence: ID")).hasMessageContaining("is running");
    }

    @Test
    void aPinnedSequenceIsCastOnceAlsoIfItsPinIsLiftedAfterwards() throws BadInputException {
        apply("action: 'pin', sequence: ID");
        assertThat(plant.restartedAt(planned.end().plusSeconds(600)).problem().orders())
                .isEmpty();

        Problem after = apply("action: 'lift', kind: 'pin', id: ID").problem();

        assertThat(after.orders()).isEmpty();
        assertThat(after.stock()).isEmpty();
    }

    @Test
    void aPriorityOutlivesTheErpsUpdate() throws BadInputException {
        apply("action: 'priority', order: 'o1', priority: 9");

        plant.state(
                FactKind.ORDER,
                "o1",
                Tiny.json("{id: 'o1', grade: 'X', widthMm: 1000, tonnes: 150, due: '2027-03-02', priority: 2}"));

        assertThat(plant.answer().problem().orders())
                .extracting(Order::kg, Order::priority)
                .containsExactly(tuple(150_000L, 9.0));
        assertThat(apply("action: 'lift', kind: 'priority', id: 'o1'")
                        .problem()
                        .orders()
                        .get(0)
                        .priority())
                .isEqualTo(2);
    }

    @Test
    void anEditThatChangesNothingStillGetsAVersion() throws BadInputException {
        long before = plant.answer().number();

        assertThat(apply("action: 'priority', order: 'o1', priority: 1").number())
                .isEqualTo(before + 1);
    }

    @Test
    void anOutageIsPreviewedWithoutBeingStoredAndNoEventLiftsIt() throws BadInputException {
        String outage = "action: 'outage', outage: {caster: 'C1', from: '%s', to: '%s'}"
                .formatted(Tiny.at(0), Tiny.at(2 * Tiny.DAY));

        Trial preview = Trial.of(plant.sandbox(), List.of(fact(outage)), null);

        assertThat(preview.addedCost()).isEqualTo(100 * 10);
        assertThat(preview.difference().later()).hasSize(1);
        assertThat(plant.answer().problem().outages()).isEmpty();
        apply(outage);
        assertThat(plant.state(new Fact(new Fact.Key(FactKind.OUTAGE, "planner-7"), null, null, null, Tiny.NOW))
                        .answer()
                        .problem()
                        .outages())
                .hasSize(1);
        assertThat(apply("action: 'lift', kind: 'plannerOutage', id: 'planner-7'")
                        .problem()
                        .outages())
                .isEmpty();
    }

    @Test
    void aWhatIfWithAnOutageOfABandMovesTheCastToAnotherWidthOfTheRange() throws BadInputException {
        Sandbox ranged = Cases.planned(Cases.plant()
                .set("/plant/widthRange", "{widerMm: 50, costPerMm: 0.1}")
                .order("X1000", 100, 2));
        Fact band = Edit.read(
                        Tiny.json("{planVersion: 1, action: 'outage', outage: {maxWidthMm: 1019, from: '%s'}}"
                                .formatted(Tiny.NOW)),
                        ranged)
                .fact();

        Trial trial = Trial.of(ranged, List.of(band), PlannedPlant.EFFORT);

        assertThat(trial.difference().later()).isEmpty();
        assertThat(trial.addedCost()).isEqualTo(100 * 20 * 0.1);
    }

    @Test
    void aPreviewNamesTheRuleThatAPinWouldBreak() throws BadInputException {
        Trial preview = Trial.of(
                plant.sandbox(),
                List.of(fact("action: 'pin', sequence: ID, segments: [{grade: 'X', widthMm: 1000, heats: 5}]")),
                null);

        assertThat(preview.conflicts())
                .singleElement()
                .extracting(SequenceRemark::reason)
                .asString()
                .contains("rule 1", "5 heats, not 2 to 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            action: 'move'                                             | is not pin, unpin
            action: 'pin', sequence: 'S0'                              | "S0" is not in the plan
            action: 'pin', sequence: ID, caster: 'C9'                  | "C9" is not a caster
            action: 'pin', sequence: ID, start: '2027-02-28T23:00:00Z' | has passed
            action: 'pin', sequence: ID, start: '2027-03-03T23:00:00Z' | after the horizon
            action: 'pin', sequence: ID, begin: '2027-03-02T00:00:00Z' | begin: is not a known field
            action: 'unpin', sequence: ID                              | is not pinned
            action: 'outage', outage: {caster: 'C1'}                   | outage.from: is missing
            action: 'priority', order: 'o9', priority: 2               | not an open order
            action: 'priority', order: 'o1', priority: -1              | is negative
            action: 'lift', kind: 'order', id: 'o1'                    | there is no override
            """)
    void aBadEditIsRefusedWithItsCause(String fields, String message) {
        assertThatThrownBy(() -> fact(fields))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
