package io.tundish.stream.intake;

import static io.tundish.stream.intake.PlannedWorks.at;
import static io.tundish.stream.intake.PlannedWorks.cast;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.stream.topics.Topic;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The orders A, B and C of 300 t each are stated at 06:00, while the caster stands still. */
class WholeListsTest {
    private static final String NIGHT = "asOf: '2027-03-01T23:30:00Z'";

    private final PlannedWorks works = new PlannedWorks("")
            .send(Topic.CASTER_AVAILABILITY, "{id: 'stop', caster: 'CC1', from: '2027-03-01T06:00:00Z'}")
            .order("A", 1000, 300, "")
            .order("B", 1100, 300, "")
            .order("C", 1200, 300, "");

    private PlannedWorks book(int count, String more) {
        return works.send(Topic.ORDERS, "{bookAsOf: '2027-03-01T23:30:00Z', count: " + count + more + "}");
    }

    @Test
    void nothingIsDeletedUntilTheWholeBookHasArrived() {
        works.until(at("23:31"));
        book(2, "").order("A", 1000, 300, NIGHT);

        assertThat(works.open()).containsOnlyKeys("A", "B", "C");
        assertThat(works.snapshot().waiting())
                .singleElement()
                .matches(waiting -> waiting.reason().startsWith("1 of its 2 orders"));
        assertThat(works.order("B", 1100, 300, NIGHT).open()).containsOnlyKeys("A", "B");
        assertThat(works.snapshot().waiting()).isEmpty();
    }

    @Test
    void laterChangesNeitherCompleteABookNorKeepItFromCompleting() {
        works.until(at("23:40"))
                .order("A", 1000, 300, NIGHT)
                .order("A", 1000, 450, "asOf: '2027-03-01T23:35:00Z'")
                .order("D", 1300, 150, "");
        works.order("B", 1100, 600, "asOf: '2027-03-01T23:36:00Z'");

        assertThat(book(2, "").open()).containsOnlyKeys("A", "B", "C", "D");
        assertThat(works.order("B", 1100, 300, NIGHT).open()).isEqualTo(Map.of("A", 450L, "B", 600L, "D", 150L));
    }

    @Test
    void anOlderStatementDoesNotBringBackWhatABookDeleted() {
        works.until(at("23:31")).order("A", 1000, 300, NIGHT).order("B", 1100, 300, NIGHT);

        assertThat(book(2, "")
                        .order("C", 1200, 300, "asOf: '2027-03-01T20:00:00Z'")
                        .open())
                .containsOnlyKeys("A", "B");
    }

    @Test
    void mostOfTheBookIsDeletedOnlyByForce() {
        works.until(at("23:31")).order("A", 1000, 300, NIGHT);

        assertThat(book(1, "").open()).containsOnlyKeys("A", "B", "C");
        assertThat(works.snapshot().warnings())
                .singleElement()
                .matches(warning -> warning.message().startsWith("it would delete 600 of 900 t"));
        assertThat(book(1, ", force: true").open()).containsOnlyKeys("A");
        assertThat(works.warnings()).isEmpty();
    }

    @Test
    void ordersThatAreMadeDoNotCountAsDeletedTonnes() {
        PlannedWorks casting = new PlannedWorks("")
                .order("A", 1000, 1200, "")
                .until(at("23:31"))
                .order("B", 1100, 150, NIGHT);

        casting.send(Topic.ORDERS, "{bookAsOf: '2027-03-01T23:30:00Z', count: 1}");

        assertThat(casting.snapshot().waiting()).isEmpty();
    }

    @Test
    void aWholeYardEmptiesWhatItDoesNotNameEvenIfThatWasNeverCounted() {
        works.send(Topic.ORDERS, "[{id: 'A', deleted: true}, {id: 'B', deleted: true}, {id: 'C', deleted: true}]")
                .send(Topic.MATERIAL_SUPPLY, "{grade: 'G', widthMm: 1500, tonnes: 50}")
                .until(at("23:31"))
                .report("finished", cast("own", "07:00", "08:00", 1));
        assertThat(works.stock()).isEqualTo(200);

        works.send(Topic.MATERIAL_SUPPLY, "{yardAsOf: '2027-03-01T23:30:00Z', count: 1}");
        assertThat(works.stock()).isEqualTo(200);
        works.send(Topic.MATERIAL_SUPPLY, "{grade: 'G', widthMm: 1600, tonnes: 400, " + NIGHT + "}");

        assertThat(works.stock()).isEqualTo(400);
        assertThat(works.restarted()
                        .until(at("23:31").plus(Duration.ofDays(22)))
                        .stock())
                .isEqualTo(400);
    }
}
