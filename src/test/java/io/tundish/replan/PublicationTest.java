package io.tundish.replan;

import static io.tundish.replan.SampleFacts.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.FactKind;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.VersionEvents;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.version.Publication;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublicationTest {

    private final ReplannerRun run = new ReplannerRun();
    private final Sequence planned = sequence("x", "CC1", 30, 2);
    private final SampleFacts facts = run.facts
            .plant()
            .order("A", "G", 100, "2026-03-02")
            .order("B", "G", 150, "2026-03-03", "'priority':0.5")
            .order("C", "G", 10, "2026-04-01")
            .outage("before", "CC1", SampleFacts.hour(0), SampleFacts.hour(30))
            .outage("after", "CC1", SampleFacts.hour(32), SampleFacts.hour(99))
            .outage("other", "CC2", SampleFacts.hour(0), SampleFacts.hour(99))
            .report("pinned", planned);

    PublicationTest() {
        run.answer();
    }

    private static List<String> subjects(Publication publication) {
        return publication.versionEvents().events().stream()
                .map(event -> event.subject() + (event.body() == null ? " gone" : ""))
                .toList();
    }

    @Test
    void theFirstVersionTellsOfEveryCasterAndOrder() {
        assertThat(subjects(run.publication())).containsExactly("CC1", "CC2", "A", "B", "C", "works");
    }

    @Test
    void anOrdersEventHasItsCompletionAndItsLateAndUnmetTonnes() {
        List<VersionEvents.Event> events = run.publication().versionEvents().events();

        assertThat(events.get(2).body().replace('"', '\''))
                .isEqualTo("{'plant':'works','planVersion':1,'order':'A',"
                        + "'allocations':[{'order':'A','sequence':'x','grade':'G','widthMm':1000,'tonnes':100}],'completionDate':'2026-03-03',"
                        + "'tonnes':100,'allocatedTonnes':100,'lateTonnes':100,'unmetTonnes':0}");
        assertThat(events.get(3).body().replace('"', '\''))
                .endsWith("'completionDate':null,'tonnes':150,'allocatedTonnes':100,'lateTonnes':0,'unmetTonnes':50}");
        assertThat(events.get(4).body().replace('"', '\''))
                .endsWith("'completionDate':null,'tonnes':10,'allocatedTonnes':0,'lateTonnes':0,'unmetTonnes':0}");
    }

    @Test
    void onlyWhatChangedGetsAnEventAndWhatIsGoneATombstone() {
        facts.plant("CC1").with(FactKind.ORDER, "C", null).order("D", "G", 5, "2026-05-01");
        run.answer();

        assertThat(subjects(run.publication())).containsExactly("CC2 gone", "D", "C gone", "works");
    }

    @Test
    void liftingAPinChangesItsCastersEventAlone() {
        facts.report("unpinned", planned);
        run.answer();

        assertThat(subjects(run.publication())).containsExactly("CC1", "works");
    }

    @Test
    void aRepublicationStatesEverythingAndClearsDeletedOrders() {
        facts.with(FactKind.ORDER, "Z", null);
        run.replanner.resume(run.state(), 7, true);
        run.answer();

        assertThat(run.last().version().number()).isEqualTo(8);
        assertThat(subjects(Publication.of(run.last(), 1, SampleFacts.NOW, run.replanner.knownOrders())))
                .containsExactly("CC1", "CC2", "A", "B", "C", "Z gone", "works");
    }

    @Test
    void aStoredVersionAndItsLedgerReadBackTheSame() {
        facts.report("started", sequence("running", "CC2", 29, 9)).report("pinned", sequence("barred", "CC1", 60, 1));
        run.jumpTo(33);

        assertThat(run.last().version().conflicts()).isNotEmpty();
        assertThat(PlanVersion.of(run.publication().stored()))
                .isEqualTo(run.last().version());
        assertThat(ProductionLedger.read(run.last().ledger().json()))
                .isEqualTo(run.last().ledger());
    }

    @Test
    void aLedgerInTheStoredFormatStillOpens() {
        String stored = """
                {'load':{'began':'2026-03-02T06:00:00Z','plannedOrders':3},
                 'casts':[{'sequence':{'id':'x','caster':'CC1','start':'2026-03-03T12:00:00Z','end':'2026-03-03T14:00:00Z','segments':[{'pattern':P,'heats':2}]},
                  'basis':'FINAL','reportedAt':T,'endedAt':T,'output':[{'pattern':P,'kg':9}],'uses':[{'of':'alloy','at':T,'kg':1}],
                  'shares':[{'order':'A','pattern':P,'group':null,'kg':5}]}],
                 'draws':[{'order':'A','pattern':P,'at':T,'kg':2}],
                 'leads':[{'group':'mill','statedKg':0,'statedAt':null,'at':T,'kg':3}],
                 'targets':[{'group':'mill','date':'2026-03-02','kg':4}],
                 'past':{'until':T,'archivedAt':T,'made':[],'stock':[],'supplies':[],'casters':[{'caster':'CC1','at':T,'pattern':P}],'ids':['w']},
                 'mark':T}""".replaceAll("\\s", "")
                .replace(":P", ":{'grade':'G','widthMm':1000}")
                .replace(":T", ":'2026-03-03T14:00:00Z'")
                .replace('\'', '"');

        assertThat(ProductionLedger.read(stored).json()).isEqualTo(stored);
    }
}
