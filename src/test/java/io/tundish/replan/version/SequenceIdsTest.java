package io.tundish.replan.version;

import static io.tundish.replan.SampleFacts.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Allocation;
import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.replan.SampleFacts;
import java.util.List;
import org.junit.jupiter.api.Test;

class SequenceIdsTest {
    private final SampleFacts facts = new SampleFacts().plant();
    private final List<Sequence> last = List.of(sequence("S1-1", "CC1", 0, 2), sequence("S1-2", "CC1", 10, 2));

    @Test
    void idsFollowTheCastsWhateverTheSolverCallsThem() {
        Plan solved = new Plan(
                List.of(sequence("S1-1", "CC1", 11, 2), sequence("S1-2", "CC1", 0, 2)),
                List.of(new Allocation("A", "S1-1", 1), new Allocation("A", null, 2)));

        Plan named = SequenceIds.named(solved, facts.situationAfter(last), 2);

        assertThat(named.sequences()).containsExactly(sequence("S1-1", "CC1", 0, 2), sequence("S1-2", "CC1", 11, 2));
        assertThat(named.allocations()).containsExactly(new Allocation("A", null, 2), new Allocation("A", "S1-2", 1));
    }

    @Test
    void aCastKeepsItsIdOnAnotherCasterNearbyOrUnchangedFarAway() {
        assertThat(ids(sequence("x", "CC2", 11, 3))).containsExactly("S1-2");
        assertThat(ids(sequence("x", "CC1", 60, 2))).containsExactly("S1-2");
        assertThat(ids(sequence("x", "CC2", 60, 2))).containsExactly("S2-1");
    }

    @Test
    void noIdThatAReportHasNamedIsGivenAgain() {
        facts.report("finished", last.get(0))
                .report("pinned", last.get(1))
                .report("aborted", sequence("S2-1", "CC2", 0, 1));

        assertThat(ids(sequence("x", "CC1", 0, 2), last.get(1))).containsExactly("S2-2", "S1-2");
    }

    private List<String> ids(Sequence... solved) {
        return SequenceIds.named(new Plan(List.of(solved), List.of()), facts.situationAfter(last), 2)
                .sequences()
                .stream()
                .map(Sequence::id)
                .toList();
    }
}
