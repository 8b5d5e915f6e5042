package io.tundish.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpSolverStatus;
import io.tundish.generator.MeltShopGenerator;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Replanning;
import io.tundish.model.Sequence;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SimulationTest {

    /** Across the night on which the clocks go forward. */
    static final Problem PLANT = PlantGenerator.generate(
            "p", new PlantGenerator.Shape(60, 2, 3, 10, 0.85), Instant.parse("2027-03-25T09:00:00Z"), 1);

    static Outcome run(Problem start, int days, Policy policy) {
        return Simulation.run(new Simulation.Setup(start, days, 1, 5, Duration.ofMillis(4), false), policy, day -> {});
    }

    static void assertSound(Outcome outcome) {
        assertThat(outcome.faults()).isEmpty();
        assertThat(outcome.balance())
                .matches(Outcome.Balance::holds)
                .matches(balance -> balance.castForOrders() > 0 && balance.closedOrCancelled() > 0);
    }

    static List<Outcome.Break> notProvenUnavoidable(Outcome outcome) {
        return outcome.shop().breaks().stream()
                .filter(one -> one.averting() == null || FeedingProof.of(one.averting()) != CpSolverStatus.INFEASIBLE)
                .toList();
    }

    @Test
    void withAMeltShopNoSequenceBreaksUnlessAMishapMakesItUnavoidable() {
        Outcome outcome = Simulation.run(
                new Simulation.Setup(MeltShopGenerator.addTo(PLANT), 3, 5, 5, Duration.ofMillis(4), false),
                Policy.ROLLING,
                day -> {});

        assertSound(outcome);
        assertThat(outcome.shop().breaks()).isNotEmpty();
        assertThat(notProvenUnavoidable(outcome)).isEmpty();
        Outcome.Break first = outcome.shop().breaks().get(0);
        Sequence broken = first.heat().sequence();
        Problem unhindered = first.averting()
                .withOutages(List.of())
                .withFixedHeats(List.of())
                .withFixed(List.of(broken))
                .at(broken.start().minus(Duration.ofHours(6)));
        assertThat(FeedingProof.of(unhindered))
                .as("with notice, the proof finds a way")
                .isEqualTo(CpSolverStatus.OPTIMAL);
    }

    @Test
    void withReportsRequiredAndADeliveryToleranceEveryVersionIsValidAndTheTonnesBalance() {
        assertSound(run(
                PLANT.withPlant(PLANT.plant().withReplanning(new Replanning(240, 30, null, 0, 0.1, true))),
                5,
                Policy.ROLLING));
    }

    @Test
    void hindsightKnowsEveryOrderThatIsNotCancelledAndEveryBreakdown() {
        List<PlantEvent> script = ScenarioGenerator.of(PLANT, 5, 3, 1);
        Problem known = Hindsight.known(PLANT, script);
        List<String> cancelled = only(PlantEvent.Cancellation.class, script)
                .map(PlantEvent.Cancellation::order)
                .toList();

        assertThat(known.orders())
                .extracting(Order::id)
                .doesNotContainAnyElementsOf(cancelled)
                .containsAll(only(PlantEvent.RushOrder.class, script)
                        .map(rush -> rush.order().id())
                        .filter(id -> !cancelled.contains(id))
                        .toList());
        assertThat(known.outages())
                .containsAll(only(PlantEvent.Breakdown.class, script)
                        .map(PlantEvent.Breakdown::outage)
                        .toList());
        assertThat(Hindsight.surprises(script)).isNotEmpty().hasOnlyElementsOfType(PlantEvent.Overrun.class);
    }

    private static <T> Stream<T> only(Class<T> kind, List<PlantEvent> script) {
        assertThat(script).hasAtLeastOneElementOfType(kind);
        return script.stream().filter(kind::isInstance).map(kind::cast);
    }

    @Test
    void newOrdersAndRepeatedOutagesKeepTheirLimits() {
        Problem start = new Tiny()
                .order("X1000", 100, 1, "maxWidthMm: 1040", "slabThicknessMm: 220", "exactGrade: true")
                .outage(60, 120, "minWidthMm: 1500")
                .problem();

        List<PlantEvent.News> news = only(PlantEvent.News.class, ScenarioGenerator.of(start, 4, 1, 1))
                .toList();

        assertThat(news.stream().flatMap(one -> one.orders().stream()).map(Order::limits))
                .hasSizeGreaterThan(2)
                .containsOnly(start.orders().get(0).limits());
        assertThat(news.stream().flatMap(one -> one.outages().stream()).map(Outage::band))
                .containsExactly(start.outages().get(0).band());
    }

    @Test
    void theTallyNoticesStockOfTheWrongThicknessAndSteelThatDoesNotSuit() {
        Tiny tiny = new Tiny().set("/plant/casters/0/thicknessMm", "220");
        Problem start = tiny.problem();
        IndependentTally tally = new IndependentTally(start);
        tally.cast(Tiny.cast("a", 0, "2X1000"), List.of());
        String stock = "[{grade: 'X', widthMm: 1000, tonnes: 100, thicknessMm: %d}]";

        assertThat(tally.difference(tiny.set("/stock", stock.formatted(220)).problem()))
                .isEmpty();
        assertThat(tally.difference(tiny.set("/stock", stock.formatted(250)).problem()))
                .hasValueSatisfying(text -> assertThat(text).contains("stock of X 1000 mm, 220 mm thick"));

        tally.order(tiny.order("X1000", 50, 1, "slabThicknessMm: 250")
                .problem()
                .orders()
                .get(0));
        tally.cast(Tiny.cast("b", 300, "2X1000"), List.of(Tiny.give("o1", "b", 50)));
        assertThat(tally.difference(start))
                .hasValueSatisfying(text -> assertThat(text).contains("does not suit"));
    }
}
