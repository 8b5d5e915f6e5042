package io.tundish.store.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.facts.DecodedRecord;
import io.tundish.facts.RawRecord;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rejected records: whole until they are sent, and then their first bytes, to be listed. */
@Singleton
public class Rejections {
    private static final int MAX_CLAIMED_RECORDS = 500;
    private static final int MAX_CLAIMED_BYTES = 16 << 20;
    private static final int MAX_KEPT = 10_000;

    /** A rejected record that the caller has claimed for sending. */
    public record Claim(long id, DecodedRecord.Rejected rejected) {}

    /** A rejected record in a list. */
    public record Entry(long id, Instant at, DecodedRecord.Rejected rejected) {}

    private final Database database;

    Rejections(Database database) {
        this.database = database;
    }

    /** The oldest that no replica is sending. A claim expires, in case its holder dies. */
    public List<Claim> claim() {
        return database
                .withRetry(session -> session.createNativeQuery("""
                        with free as (
                            select id, record_size from rejection
                            where not sent and (claimed_until is null or claimed_until < now())
                            order by id limit :rows for update skip locked)
                        update rejection set claimed_until = now() + interval '15 seconds'
                        where id in (select id from (select id, sum(record_size) over (order by id) - record_size as bytes
                                                     from free) running where bytes < :bytes)
                        returning id, topic, partition_no, record_offset, record_key, record_value, record_headers,
                            reason, record_size, rejected_at
                        """, RejectionRow.class)
                        .setParameter("rows", MAX_CLAIMED_RECORDS)
                        .setParameter("bytes", MAX_CLAIMED_BYTES)
                        .getResultList())
                .stream()
                .map(row -> new Claim(row.id, row.rejected()))
                .sorted(Comparator.comparingLong(Claim::id))
                .toList();
    }

    public void sent(List<Claim> claims) {
        database.withRetry(session -> session.createNativeQuery("""
                        update rejection set sent = true, record_headers = '[]',
                            record_key = substr(record_key, 1, :shown), record_value = substr(record_value, 1, :shown)
                        where id in :ids
                        """)
                .setParameter("shown", RawRecord.SHOWN_BYTES)
                .setParameter("ids", claims.stream().map(Claim::id).toList())
                .executeUpdate());
    }

    /** Deletes those that were sent, if they are a month old or not among the newest. */
    public void prune() {
        database.withRetry(session ->
                session.createNativeQuery("""
                        delete from rejection where sent
                        and (rejected_at < now() - interval '30 days' or id <= (select max(id) from rejection) - :kept)
                        """).setParameter("kept", MAX_KEPT).executeUpdate());
    }

    /**
     * The first bytes of at most {@code limit} records below an id, the newest first.
     *
     * @param plant only those with this plant's key; null for any key
     * @param strays only those whose key is no plant's
     */
    public List<Entry> list(@Nullable String plant, boolean strays, long below, int limit) {
        return database
                .once(session -> session.createNativeQuery("""
                        select id, topic, partition_no, record_offset, substr(record_key, 1, :shown) as record_key,
                            substr(record_value, 1, :shown) as record_value, '[]' as record_headers, reason, record_size,
                            rejected_at
                        from rejection where id < :below and (:any or record_key in (:key, :quoted))
                                and not (:strays and exists (select from fact where kind = 'plant' and plant = any (array(select id from plant))
                                    and record_key in (convert_to(plant, 'UTF8'), convert_to('"' || plant || '"', 'UTF8'))))
                                order by id desc limit :rows
                        """, RejectionRow.class)
                        .setParameter("shown", RawRecord.SHOWN_BYTES)
                        .setParameter("below", below)
                        .setParameter("any", plant == null)
                        .setParameter("strays", strays)
                        .setParameter("quoted", ("\"" + plant + "\"").getBytes(UTF_8))
                        .setParameter(
                                "key", Objects.requireNonNullElse(plant, "").getBytes(UTF_8))
                        .setParameter("rows", limit)
                        .getResultList())
                .stream()
                .map(row -> new Entry(row.id, row.rejectedAt, row.rejected()))
                .toList();
    }
}
