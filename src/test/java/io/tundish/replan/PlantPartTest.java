package io.tundish.replan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.files.FactWriter;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Sequence;
import io.tundish.model.Verdict;
import io.tundish.published.PlanVersion;
import io.tundish.testing.Tiny;
import java.time.ZoneOffset;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Questions about a large book are planned on a part of it, and answered for the whole. */
class PlantPartTest {
    private static final PlannedPlant PLANT = new PlannedPlant(
            PlantGenerator.generate("p", new PlantGenerator.Shape(6000, 8, 14, 96, 0.85), Tiny.NOW, 1));

    @Test
    void aPartHoldsTheAskedOrderAndItsPlanCostsTheWholeWhatItCostsThePart() {
        Sandbox whole = PLANT.sandbox();
        Order asked = whole.problem().orders().get(17);

        Sandbox part = whole.around(List.of(asked), narrowed -> narrowed);

        assertThat(part.problem().orders()).contains(asked).hasSizeLessThan(3000);
        PlanVersion before = part.answer();
        PlanVersion after = part.adopted(part.problem(), part.improved(before, PlannedPlant.EFFORT));
        assertThat(part.widened(after).version().problem().orders())
                .containsExactlyInAnyOrderElementsOf(whole.problem().orders());
        assertThat(cost(part.widened(before).version())).isCloseTo(cost(whole.answer()), Assertions.within(0.01));
        assertThat(cost(part.widened(after).version())
                        - cost(part.widened(before).version()))
                .isCloseTo(cost(after) - cost(before), Assertions.within(0.01));
    }

    @Test
    void anOutageIsTriedOnAPartAndNothingIsCastInIt() {
        Sandbox whole = PLANT.sandbox();
        Sequence hit = whole.answer().plan().sequences().stream()
                .filter(one -> one.start().isAfter(Tiny.at(2 * Tiny.DAY)))
                .findFirst()
                .orElseThrow();
        Outage outage = new Outage("x", hit.start(), hit.end(), hit.caster(), null, null);
        Sandbox changed = whole.with(List.of(new Fact(
                new Fact.Key(FactKind.OUTAGE, "x"),
                null,
                new FactWriter(ZoneOffset.UTC).outage(outage).toString(),
                null,
                Tiny.NOW)));

        Sandbox part = whole.around(changed, List.of(), (before, after) -> after);

        assertThat(part.problem().orders()).hasSizeLessThan(3000);
        PlanVersion answer = part.widened(part.answer()).version();
        assertThat(answer.plan().sequences()).noneMatch(outage::bars);
        assertThat(cost(answer)).isPositive();
    }

    private static double cost(PlanVersion version) {
        Verdict verdict = Judge.judge(version.problem(), version.plan());
        assertThat(verdict.breaches()).isEmpty();
        return verdict.cost().total();
    }
}
