package io.tundish.replan;

import static io.tundish.replan.Facts.NOW;
import static io.tundish.replan.Facts.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Sequence;
import io.tundish.store.Announcement;
import io.tundish.store.FactKind;
import java.util.List;
import org.junit.jupiter.api.Test;

class DraftTest {
    private final Facts facts = new Facts()
            .plant()
            .order("A", "G", 100, "2026-03-02")
            .with(
                    FactKind.ORDER,
                    "B",
                    "{'id':'B','grade':'G','widthMm':1000,'tonnes':150,'due':'2026-03-03','priority':0.5}")
            .order("C", "G", 10, "2026-04-01");
    private final List<Sequence> planned = List.of(sequence("x", "CC1", 30, 2));
    private final Draft first = draft(1, Cause.FIRST_PLAN, planned, null);

    @Test
    void theFirstVersionTellsOfEveryCasterAndOrder() {
        assertThat(subjects(first)).containsExactly("CC1", "CC2", "A", "B", "C", "works");
    }

    @Test
    void anOrdersEventHasItsCompletionAndItsLateAndUnmetTonnes() {
        List<Announcement.Event> events = first.announcement(NOW, facts.all()).events();

        assertThat(events.get(2).body().replace('"', '\''))
                .isEqualTo("{'plant':'works','planVersion':1,'order':'A',"
                        + "'allocations':[{'order':'A','sequence':'S1-1','tonnes':100}],'completionDate':'2026-03-03',"
                        + "'tonnes':100,'allocatedTonnes':100,'lateTonnes':100,'unmetTonnes':0}");
        assertThat(events.get(3).body().replace('"', '\''))
                .endsWith("'completionDate':null,'tonnes':150,'allocatedTonnes':100,'lateTonnes':0,'unmetTonnes':50}");
        assertThat(events.get(4).body().replace('"', '\''))
                .endsWith("'completionDate':null,'tonnes':10,'allocatedTonnes':0,'lateTonnes':0,'unmetTonnes':0}");
    }

    @Test
    void onlyWhatChangedGetsAnEventAndWhatIsGoneATombstone() {
        facts.plant("CC1").with(FactKind.ORDER, "C", null).order("D", "G", 5, "2026-05-01");

        assertThat(subjects(next(Cause.REALLOCATION))).containsExactly("CC2 gone", "D", "C gone", "works");
    }

    @Test
    void aPinChangesItsCastersEventAlone() {
        facts.report("pinned", first.version().plan().sequences().get(0));

        assertThat(subjects(next(Cause.REALLOCATION))).containsExactly("CC1", "works");
    }

    @Test
    void aRepublicationStatesEverythingAndClearsDeletedOrders() {
        facts.with(FactKind.ORDER, "Z", null);

        assertThat(subjects(next(Cause.REPUBLICATION))).containsExactly("CC1", "CC2", "A", "B", "C", "Z gone", "works");
    }

    @Test
    void aStoredVersionReadsBackTheSame() {
        facts.report("started", sequence("running", "CC2", -1, 2));
        Draft draft = next(Cause.REALLOCATION);

        assertThat(Version.of(draft.stored(NOW))).isEqualTo(draft.version());
    }

    private Draft next(Cause cause) {
        return draft(2, cause, first.version().plan().sequences(), first.version());
    }

    private Draft draft(long number, Cause cause, List<Sequence> sequences, Version last) {
        return new Draft(number, number, cause, facts.situation(), Impact.answer(facts.situation(), sequences), last);
    }

    private List<String> subjects(Draft draft) {
        return draft.announcement(NOW, facts.all()).events().stream()
                .map(event -> event.subject() + (event.body() == null ? " gone" : ""))
                .toList();
    }
}
