package io.tundish.model;

import static io.tundish.testing.Tiny.at;
import static io.tundish.testing.Tiny.cast;
import static io.tundish.testing.TinyShop.blown;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.PlanFile;
import io.tundish.testing.Tiny;
import io.tundish.testing.TinyShop;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Rule 11 and its costs, on cases that can be worked out on paper. */
class MeltShopRulesTest {
    private final Tiny tiny = TinyShop.tiny().order("X1000", 100, 1).order("Y1000", 100, 1);
    private final Sequence two = cast("s", 100, "2X1000");

    private Verdict judge(Sequence sequence, Heat... heats) {
        return Judge.judge(tiny.problem(), new Plan(List.of(sequence), List.of(), List.of(heats)));
    }

    private List<String> breaches(Sequence sequence, Heat... heats) {
        return judge(sequence, heats).breaches().stream().map(Breach::toString).toList();
    }

    @Test
    void eachMinuteOfWaitingCosts() {
        Verdict verdict = judge(two, blown("s", 1, 10), blown("s", 2, 125));

        assertThat(verdict.breaches()).isEmpty();
        assertThat(verdict.cost().waiting()).isEqualTo(2 * (20 + 5));
    }

    @Test
    void aLadleMayNeitherComeLateNorWaitTooLong() {
        assertThat(breaches(two, blown("s", 1, 9), blown("s", 2, 131)))
                .containsExactly(
                        "rule 11: heat 1 of s waits 21 minutes for C1; the most is 20",
                        "rule 11: heat 2 of s reaches C1 1 minutes late");
    }

    @Test
    void aListedTransferReplacesTheUsualOne() {
        tiny.set("/plant/meltShop/transfers", "[{from: 'BOF', to: 'C1', minutes: 30}]");

        assertThat(judge(two, blown("s", 1, 10), blown("s", 2, 110)).cost().waiting())
                .isZero();
    }

    @Test
    void everyHeatTakesItsWholeRoute() {
        assertThat(breaches(cast("s", 100, "2Y1000"), blown("s", 1, 30)))
                .containsExactly(
                        "rule 11: heat 1 of s has 1 steps, and its route has 2",
                        "rule 11: heat 2 of s has 0 steps, and its route has 2");
        assertThat(breaches(two, blown("s", 1, 30), new Heat("s", 2, List.of(new HeatStep("RH", at(130), at(190))))))
                .containsExactly("rule 11: heat 2 of s needs 60 minutes at the stage converter, not 60 at RH");
    }

    @Test
    void aStationHoldsOneHeatAtATime() {
        Plan plan = new Plan(
                List.of(two, TinyShop.onC2(cast("t", 150, "2X1000"))),
                List.of(),
                List.of(blown("s", 1, 30), blown("s", 2, 130), blown("t", 1, 70), blown("t", 2, 180)));

        assertThat(Judge.judge(tiny.problem(), plan).breaches())
                .extracting(Breach::detail)
                .containsExactly(
                        "heat 1 of s and heat 1 of t are both at BOF", "heat 2 of s and heat 2 of t are both at BOF");
    }

    @Test
    void aStationsOutageStopsItAndNoCaster() {
        tiny.outage(90, 130, "station: 'BOF'");

        assertThat(breaches(two, blown("s", 1, 30), blown("s", 2, 130))).isEmpty();
        assertThat(breaches(two, blown("s", 1, 30), blown("s", 2, 129)))
                .containsExactly("rule 11: heat 2 of s is at BOF during the outage stop1");
    }

    @Test
    void onlyAHeatOfAFixedSequenceMayHaveBegunBeforeNow() {
        Sequence soon = cast("s", 50, "2X1000");

        assertThat(breaches(soon, blown("s", 1, -20), blown("s", 2, 80)))
                .containsExactly("rule 11: heat 1 of s starts at BOF before now");
        tiny.fixed(soon);
        assertThat(breaches(soon, blown("s", 1, -20), blown("s", 2, 80))).isEmpty();
    }

    @Test
    void aBegunStepStandsAndItsWaitHasNoLimit() {
        tiny.fixed(two)
                .set(
                        "/fixedHeats",
                        "[{sequence: 's', number: 1, steps: [{station: 'BOF', start: '%s', end: '%s'}]}]"
                                .formatted(at(-10), at(50)));

        assertThat(judge(two, blown("s", 1, -10), blown("s", 2, 130))).satisfies(verdict -> {
            assertThat(verdict.breaches()).isEmpty();
            assertThat(verdict.cost().waiting()).isEqualTo(2 * 40);
        });
        assertThat(breaches(two, blown("s", 1, 30), blown("s", 2, 130)))
                .containsExactly("rule 11: heat 1 of s has begun a step that is missing or changed");
    }

    @Test
    void anUnfedHeatOfAFixedSequenceCostsAndIsAnnounced() {
        Solution solution = Solution.judged(
                tiny.fixed(two).problem(), new Plan(List.of(two), List.of(), List.of(blown("s", 1, 30))));

        assertThat(solution.cost().unfed()).isEqualTo(9000);
        assertThat(PlanFile.write(solution, ZoneOffset.UTC).at("/warnings/0").asText())
                .startsWith("s on C1 will break at heat 2, at 2027-03-01T03:20:00Z");
    }

    @Test
    void aSequenceAfterTheDetailHoursNeedsNoHeats() {
        assertThat(breaches(cast("s", Tiny.DAY, "2X1000"))).isEmpty();
        assertThat(breaches(cast("s", Tiny.DAY - 1, "2X1000"))).hasSize(2);
    }
}
