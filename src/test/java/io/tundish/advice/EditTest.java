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

    private Edit edit(String fields, PlanVersion seen) throws BadInputException {
        return Edit.read(
                Tiny.json(
                        "{planVersion: " + seen.number() + ", " + fields.replace("ID", "'" + planned.id() + "'") + "}"),
                plant.sandbox(),
                seen);
    }

    private List<Fact> facts(String fields) throws BadInputException {
        return edit(fields, plant.sandbox().published()).facts();
    }

    private PlanVersion apply(String fields) throws BadInputException {
        facts(fields).forEach(plant::state);
        return plant.answer();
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
        assertThatThrownBy(() -> facts("action: 'unpin', sequence: ID")).hasMessageContaining("is running");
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

        Trial preview = Trial.of(plant.sandbox(), facts(outage), null);

        assertThat(preview.addedCost()).isEqualTo(100 * 10);
        assertThat(preview.difference().later()).hasSize(1);
        assertThat(plant.answer().problem().outages()).isEmpty();
        String id = facts(outage).get(0).key().id();
        apply(outage);
        assertThat(plant.state(new Fact(new Fact.Key(FactKind.OUTAGE, id), null, null, null, Tiny.NOW))
                        .answer()
                        .problem()
                        .outages())
                .hasSize(1);
        assertThat(apply("action: 'lift', kind: 'plannerOutage', id: '" + id + "'")
                        .problem()
                        .outages())
                .isEmpty();
    }

    @Test
    void aWhatIfWithAnOutageOfABandMovesTheCastToAnotherWidthOfTheRange() throws BadInputException {
        Sandbox ranged = Cases.planned(Cases.plant()
                .set("/plant/widthRange", "{widerMm: 50, costPerMm: 0.1}")
                .order("X1000", 100, 2));
        List<Fact> band = Edit.read(
                        Tiny.json("{planVersion: 1, action: 'outage', outage: {maxWidthMm: 1019, from: '%s'}}"
                                .formatted(Tiny.NOW)),
                        ranged,
                        ranged.published())
                .facts();

        Trial trial = Trial.of(ranged, band, PlannedPlant.EFFORT);

        assertThat(trial.difference().later()).isEmpty();
        assertThat(trial.addedCost()).isEqualTo(100 * 20 * 0.1);
    }

    @Test
    void aPreviewNamesTheRuleThatAPinWouldBreak() throws BadInputException {
        Trial preview = Trial.of(
                plant.sandbox(),
                facts("action: 'pin', sequence: ID, segments: [{grade: 'X', widthMm: 1000, heats: 5}]"),
                null);

        assertThat(preview.conflicts())
                .singleElement()
                .extracting(SequenceRemark::reason)
                .asString()
                .contains("rule 1", "5 heats, not 2 to 4");
    }

    @Test
    void anEditIsOutdatedOnlyByWhatItTouches() throws BadInputException {
        PlanVersion seen = plant.answer();
        String move = "action: 'pin', sequence: ID, start: '" + Tiny.at(3000) + "'";
        String outage = "{id: '%s', from: '%s', to: '%s'}";

        plant.state(FactKind.OUTAGE, "far", Tiny.json(outage.formatted("far", Tiny.at(4000), Tiny.at(4100))));
        assertThat(plant.answer().number()).isGreaterThan(seen.number());
        assertThat(edit(move, seen).outdated()).isEmpty();

        plant.state(FactKind.OUTAGE, "near", Tiny.json(outage.formatted("near", Tiny.at(3050), Tiny.at(3100))))
                .answer();
        assertThat(edit(move, seen).outdated()).containsExactly("the outage \"near\" is now in its place");
        assertThat(edit("action: 'priority', order: 'o1', priority: 2", seen).outdated())
                .isEmpty();

        report("started", -10);
        assertThat(edit(move, seen).outdated()).singleElement().asString().endsWith("is running");
    }

    @Test
    void aWhatIfIsAppliedAsOverridesThatCanBeLifted() throws BadInputException {
        PlannedPlant fed =
                new PlannedPlant(Cases.withAlloy(10).order("X1000", 100, 2).problem());
        Problem before = fed.answer().problem();
        List<Fact> overrides = Edit.read(
                        Tiny.json("""
{planVersion: 1, action: 'several', edits: [{action: 'supply', supply: 'a', date: '%s'},
 {action: 'order', order: {grade: 'X', widthMm: 1100, tonnes: 100, due: '%s'}}]}""".formatted(Tiny.date(3), Tiny.date(2))), fed.sandbox(), fed.answer())
                .facts();

        overrides.forEach(fed::state);
        assertThat(fed.answer().problem().orders()).hasSize(2);
        assertThat(fed.answer().problem().supplies())
                .extracting(supply -> supply.id() + " " + supply.date())
                .containsExactlyInAnyOrder("a " + Tiny.date(3), "b " + Tiny.date(2));

        for (Fact override : overrides) {
            String lift = "{planVersion: 1, action: 'lift', kind: '%s', id: '%s'}"
                    .formatted(override.key().kind().label(), override.key().id());
            Edit.read(Tiny.json(lift), fed.sandbox(), fed.answer()).facts().forEach(fed::state);
        }
        assertThat(fed.answer().problem().orders()).isEqualTo(before.orders());
        assertThat(fed.answer().problem().supplies()).containsExactlyInAnyOrderElementsOf(before.supplies());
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
        assertThatThrownBy(() -> facts(fields))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
