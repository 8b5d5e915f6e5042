package io.tundish.replan;

import static io.tundish.replan.Facts.NOW;
import static io.tundish.replan.Facts.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Allocation;
import io.tundish.model.Breach;
import io.tundish.model.Plan;
import io.tundish.model.Rule;
import io.tundish.model.Sequence;
import io.tundish.store.FactKind;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImpactTest {
    private final Facts facts = new Facts().plant().order("A", "G", 150, "2026-03-02");
    private final List<Sequence> planned = List.of(sequence("S1-1", "CC1", 2, 2));

    @Test
    void neitherTheClockNorAWaitingFactIsAChange() {
        Version last = version();

        assertThat(Impact.none(last, facts.all(), 1, NOW.plus(Duration.ofDays(9))))
                .isTrue();
        facts.order("B", "unknown", 10, "2026-03-02");
        assertThat(Impact.none(last, facts.all(), 2, NOW.plus(Duration.ofHours(5))))
                .isTrue();
    }

    @Test
    void aPinThatOnlyTheRolledHorizonHoldsIsAChange() {
        Version last = version();
        facts.report("pinned", sequence("far", "CC1", 80, 2));

        assertThat(Impact.none(last, facts.all(), 2, NOW)).isTrue();
        assertThat(Impact.none(last, facts.all(), 2, NOW.plus(Duration.ofDays(1))))
                .isFalse();
    }

    @Test
    void aPinnedSequenceThatStartsIsAChange() {
        facts.report("pinned", planned.get(0));
        Version last = version();
        facts.report("started", planned.get(0));

        assertThat(Impact.none(last, facts.all(), 2, NOW)).isFalse();
    }

    @Test
    void aNewOrderIsAllocatedFromTheSequencesAsTheyStand() {
        facts.order("B", "G", 50, "2026-03-02");

        Impact.Answer answer = Impact.answer(facts.situation(), planned);

        assertThat(answer.breaches()).isEmpty();
        assertThat(answer.solution().plan().sequences()).isEqualTo(planned);
        assertThat(answer.solution().plan().allocations()).contains(new Allocation("B", "S1-1", 50_000));
    }

    @Test
    void anOutageMovesTheSequenceToTheOtherCaster() {
        facts.with(FactKind.OUTAGE, "o", "{'id':'o','caster':'CC1','from':'2026-03-02T06:00:00Z'}");

        Impact.Answer answer = Impact.answer(facts.situation(), planned);

        assertThat(answer.breaches()).extracting(Breach::rule).containsExactly(Rule.OUTAGES);
        assertThat(answer.solution().plan().sequences())
                .extracting(Sequence::caster)
                .containsOnly("CC2");
    }

    @Test
    void aRemovedCasterIsRepairedAround() {
        Impact.Answer answer = Impact.answer(facts.plant("CC2").situation(), planned);

        assertThat(answer.solution().plan().sequences())
                .extracting(Sequence::caster)
                .containsOnly("CC2");
    }

    @Test
    void aFinishedSequenceLeavesThePlan() {
        facts.report("finished", planned.get(0));

        assertThat(Impact.answer(facts.situation(), planned).solution().plan().sequences())
                .isEmpty();
    }

    private Version version() {
        Situation situation = facts.situation();
        return new Version(1, 1, situation.problem(), situation.states(), new Plan(planned, List.of()));
    }
}
