package io.tundish.advice;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.files.BadInputException;
import io.tundish.files.FactWriter;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Fulfilment;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.replan.PlannedPlant;
import io.tundish.replan.Sandbox;
import io.tundish.testing.Tiny;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Questions about a plan that no solve has improved yet, so that any search of the whole would find great savings. */
class LocalChangesTest {
    private static final FactWriter WRITER = new FactWriter(ZoneOffset.UTC);
    private static final Problem PROBLEM =
            PlantGenerator.generate("p", new PlantGenerator.Shape(1500, 4, 14, 48, 0.9), Tiny.NOW, 1);
    private static final Sandbox PLANT = PlannedPlant.unimproved(PROBLEM).sandbox();
    private static final PlanVersion PLAN = PLANT.answer();

    private static Fact fact(FactKind kind, String id, JsonNode body) {
        return new Fact(new Fact.Key(kind, id), null, body.toString(), null, Tiny.NOW);
    }

    @Test
    void aQuestionOfNothingChangesNothing() {
        Trial trial = Trial.of(PLANT, List.of(), PlannedPlant.EFFORT);

        assertThat(PLAN.plan().sequences()).hasSizeGreaterThan(100);
        assertThat(trial.difference().sequences()).isEmpty();
        assertThat(trial.difference().laterCount()).isZero();
    }

    @Test
    void anOutageDoesNotSeemToSaveMoney() {
        Sequence hit = PLAN.plan().sequences().stream()
                .filter(one -> one.start().isAfter(Tiny.at(Tiny.DAY)))
                .findFirst()
                .orElseThrow();
        Outage outage = new Outage("x", hit.start(), hit.end(), hit.caster(), null, null);

        Trial trial = Trial.of(PLANT, List.of(fact(FactKind.OUTAGE, "x", WRITER.outage(outage))), PlannedPlant.EFFORT);

        assertThat(trial.board().sequences())
                .noneMatch(bar -> bar.caster().equals(hit.caster())
                        && bar.start().isBefore(hit.end())
                        && bar.end().isAfter(hit.start()));
        assertThat(trial.addedCost()).isPositive();
    }

    @Test
    void anOrderOnTimeComesWithoutSavingsElsewhere() {
        List<Trial> trials = Fulfilment.of(PLAN.problem(), PLAN.plan()).values().stream()
                .filter(Fulfilment::late)
                .limit(4)
                .map(late -> Lateness.of(PLANT, late.order().id(), PlannedPlant.EFFORT)
                        .orElseThrow()
                        .onTime())
                .filter(trial -> trial != null)
                .toList();

        assertThat(trials).isNotEmpty().allMatch(trial -> trial.addedCost() >= 0);
    }

    @Test
    void aPromiseTakesTheFirstGapInALongPlan() throws BadInputException {
        Tiny tiny = Cases.plant().set("/plant/horizonDays", "12").set("/plant/casters/0/minutesPerHeat", "107");
        // Three such sequences fill a day.
        IntStream.rangeClosed(1, 12)
                .filter(day -> day != 6)
                .forEach(day ->
                        tiny.order("X1000", 200, day).order("Y1000", 200, day).order("X1100", 200, day));
        Sandbox plant = Cases.planned(tiny);

        Promise promise = Promise.of(plant, Tiny.json("{grade: 'Z', widthMm: 1000, tonnes: 200}"), PlannedPlant.EFFORT);

        assertThat(LocalChanges.isSmall(plant.published().plan())).isFalse();
        assertThat(promise.date()).isEqualTo(Tiny.date(6));
        assertThat(promise.trial().difference().laterCount()).isZero();
        assertThat(promise.trial().difference().sequences()).singleElement().matches(one -> one.before() == null);
    }

    @Test
    void whatFreesTimeOrMaterialOrSteelIsLeftToTheWholeSearch() {
        Outage outage = new Outage("x", Tiny.NOW, null, "CC1", null, null);
        Problem down = PROBLEM.withOutages(List.of(outage));

        assertThat(LocalChanges.freesNothing(PROBLEM.withOutages(List.of()), down))
                .isTrue();
        assertThat(LocalChanges.freesNothing(down, PROBLEM.withOutages(List.of())))
                .isFalse();
        assertThat(freesNothing(order -> order.withKg(order.kg() + 1).withPriority(9)))
                .isTrue();
        assertThat(freesNothing(order -> order.withDue(order.due().minusDays(1))))
                .isTrue();
        assertThat(freesNothing(order -> order.withKg(order.kg() - 1))).isFalse();
        assertThat(freesNothing(order -> order.withDue(order.due().plusDays(1))))
                .isFalse();
        assertThat(freesNothing(order -> order.withId("other" + order.id()))).isFalse();
        assertThat(LocalChanges.freesNothing(supplied(2), supplied(3))).isTrue();
        assertThat(LocalChanges.freesNothing(supplied(2), supplied(1))).isFalse();
    }

    private static boolean freesNothing(UnaryOperator<Order> change) {
        return LocalChanges.freesNothing(
                PROBLEM,
                PROBLEM.withOrders(PROBLEM.orders().stream().map(change).toList()));
    }

    private static Problem supplied(int day) {
        return Cases.withAlloy(10)
                .set("/supplies/1/date", "'" + Tiny.date(day) + "'")
                .problem();
    }
}
