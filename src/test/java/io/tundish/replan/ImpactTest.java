package io.tundish.replan;

import static io.tundish.replan.SampleFacts.hour;
import static io.tundish.replan.SampleFacts.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.model.Breach;
import io.tundish.model.Rule;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.published.VersionEvents;
import io.tundish.replan.version.Cause;
import io.tundish.replan.version.Difference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpactTest {

    private final ReplannerRun run = new ReplannerRun();
    private final SampleFacts facts = run.facts.plant().order("A", "G", 150, "2026-03-02");
    private final Sequence planned = sequence("a", "CC1", 4, 2);

    @Test
    void aRepeatAWaitingFactOrAMinuteIsNoChange() {
        facts.with(FactKind.CASTER_STATE, "CC1", "{'caster':'CC1','grade':'G','widthMm':1000}");
        int versions = run.planned(planned).drafts.size();

        facts.time = hour(0.5);
        facts.order("A", "G", 150, "2026-03-02")
                .order("B", "unknown", 10, "2026-03-02")
                .report("pinned", sequence("far", "CC1", 80, 2));

        assertThat(run.answer()).isFalse();
        assertThat(run.restarted().answer()).isFalse();
        assertThat(run.drafts).hasSize(versions);
        assertThat(run.until(24).sequences())
                .as("the rolled horizon holds the pin")
                .extracting(Sequence::id)
                .containsExactly("far");
    }

    @Test
    void aNewOrderIsAllocatedFromTheSequencesAsTheyStand() {
        run.planned(planned);
        facts.order("B", "G", 50, "2026-03-02");

        assertThat(run.answer()).isTrue();

        assertThat(run.last().cause()).isEqualTo(Cause.REALLOCATION);
        assertThat(run.last().reason().news()).containsExactly(new Fact.Key(FactKind.ORDER, "B"));
        assertThat(run.sequences()).containsExactly(planned);
        assertThat(run.publication().versionEvents().events())
                .extracting(VersionEvents.Event::subject)
                .containsExactly("B", "works");
    }

    @Test
    void anOutageMovesTheSequenceToTheOtherCasterUnderItsId() {
        run.planned(planned);
        facts.outage("o", "CC1", hour(0), hour(99));
        run.answer();

        assertThat(run.last().reason().breaches()).extracting(Breach::rule).containsExactly(Rule.OUTAGES);
        assertThat(run.sequences()).extracting(Sequence::caster).containsOnly("CC2");
        assertThat(run.last().difference()).isEqualTo(new Difference(List.of(), List.of("a"), List.of(), List.of()));
    }

    @Test
    void aSolveThatANewerOutageOvertookIsHeldAgainstIt() {
        run.planned(planned);
        facts.order("B", "G", 1200, "2026-03-02");
        run.answer();
        Improvement task = run.replanner.beginImprovement(facts.time).orElseThrow();
        Solution found = ReplannerRun.solve(task);
        Sequence hit = found.plan().sequences().stream()
                .filter(one -> one.heats() > 2)
                .findFirst()
                .orElseThrow();

        facts.outage("o", hit.caster(), hour(0), hour(99));
        run.jumpTo(0.1).replanner.endImprovement(task, found, false, facts.time, true);

        assertThat(run.replanner.overtook(task)).isTrue();
        assertThat(run.problem().outages()).hasSize(1);
        assertThat(run.sequences())
                .isNotEmpty()
                .noneMatch(sequence -> sequence.caster().equals(hit.caster()));
        assertThat(run.last().solution().keyFigures().onTimeShare()).isEqualTo(1);
    }

    /** Casting a day later saves 200 of a cost of 200. */
    @ParameterizedTest
    @CsvSource({"10, 0.5, true", "10, 0.99, false", "1000, 0, false"})
    void anImprovementIsPublishedOnlyIfItIsWorthItsChangesAndTheThreshold(
            int changeCost, double minGainShare, boolean moves) {
        facts.plantWith("'replanning':{'changeCost':%d,'minGainShare':%s}".formatted(changeCost, minGainShare), "CC1")
                .order("A", "G", 200, "2026-03-03");
        int versions = run.planned(planned).drafts.size();

        run.settled();

        assertThat(run.sequences().contains(planned)).isEqualTo(!moves);
        assertThat(run.drafts).hasSize(versions + (moves ? 1 : 0));
    }
}
