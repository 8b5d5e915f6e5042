package io.tundish.store.intake;

import io.smallrye.mutiny.Uni;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** Reads the plants and their facts. */
@Singleton
public class FactStore {
    /** As many as a span has links by default. */
    private static final int MAX_TRACES = 128;

    private static final String SUMMARIES = """
            select p.id, coalesce(l.planVersion, 0L), p.unknownFields, p.revision
            from PlantRow p left join LeaseRow l on l.plant = p.id
            """;

    /** The facts that changed up to a revision, deletions included, and some of the traces that brought them. */
    public record Update(long revision, List<Fact> facts, List<String> traces) {}

    private final Database database;

    FactStore(Database database) {
        this.database = database;
    }

    /** What changed after a revision. It waits out an outage of the database. */
    public Update since(String plant, long revision) {
        return database.withRetry(session -> since(session, plant, revision));
    }

    /** The facts that have not changed since a revision. It waits out an outage of the database. */
    public List<Fact> upTo(String plant, long revision) {
        return database
                .withRetry(session -> session.createSelectionQuery(
                                "from FactRow f where f.key.plant = :plant and f.revision <= :revision", FactRow.class)
                        .setParameter("plant", plant)
                        .setParameter("revision", revision)
                        .getResultList())
                .stream()
                .map(FactRow::fact)
                .toList();
    }

    /** Every fact of a plant. */
    public List<Fact> all(String plant) {
        return database.once(session -> since(session, plant, 0)).facts();
    }

    /**
     * What changed after a revision, in one try. The count and the first arrival of all facts show whether those known from before still are
     * the plant's, which they are not after a restore or a removal.
     */
    public record Changes(
            Update update, long count, @Nullable Instant firstArrival) {}

    private record Extent(long count, @Nullable Instant firstArrival) {}

    public Changes changes(String plant, long revision) {
        return database.once(session -> since(session, plant, revision)
                .chain(update -> session.createSelectionQuery(
                                "select count(*), min(f.receivedAt) from FactRow f where f.key.plant = :plant",
                                Extent.class)
                        .setParameter("plant", plant)
                        .getSingleResult()
                        .map(extent -> new Changes(update, extent.count(), extent.firstArrival()))));
    }

    /** The planner's overrides that are not lifted. */
    public List<Fact> overrides(String plant) {
        return database
                .once(session -> session.createSelectionQuery(
                                "from FactRow f where f.key.plant = :plant and f.key.kind in :kinds and f.body is not null order by f.revision",
                                FactRow.class)
                        .setParameter("plant", plant)
                        .setParameter("kinds", FactKind.overrideLabels())
                        .getResultList())
                .stream()
                .map(FactRow::fact)
                .toList();
    }

    public List<PlantSummary> plants() {
        return database.once(session -> session.createSelectionQuery(SUMMARIES + "order by p.id", PlantSummary.class)
                .getResultList());
    }

    public Optional<PlantSummary> plant(String plant) {
        return database.once(session -> session.createSelectionQuery(SUMMARIES + "where p.id = :id", PlantSummary.class)
                .setParameter("id", plant)
                .getSingleResultOrNull()
                .map(Optional::ofNullable));
    }

    // Intake holds the plant's row while it writes, so revisions commit in order and one query sees whole ones.
    private static Uni<Update> since(Mutiny.StatelessSession session, String plant, long revision) {
        return session.createSelectionQuery(
                        "from FactRow f where f.key.plant = :plant and f.revision > :revision", FactRow.class)
                .setParameter("plant", plant)
                .setParameter("revision", revision)
                .getResultList()
                .map(rows -> new Update(
                        rows.stream().mapToLong(row -> row.revision).max().orElse(revision),
                        rows.stream().map(FactRow::fact).toList(),
                        rows.stream()
                                .flatMap(row -> Stream.ofNullable(row.trace))
                                .distinct()
                                .limit(MAX_TRACES)
                                .toList()));
    }
}
