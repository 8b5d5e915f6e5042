package io.tundish.stream.intake;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import io.tundish.facts.RawRecord.Source;
import io.tundish.store.intake.IntakeStore;
import io.tundish.store.intake.PartitionOffset;
import io.tundish.stream.topics.Topics;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Puts a consumer where the stored offsets say, and knows how far each of its partitions has come. */
@Singleton
@Identifier(Intake.CHANNEL)
public class PartitionCursors implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(PartitionCursors.class);

    /**
     * A partition's position.
     *
     * @param pollAtSeek polls with a lower {@link PollCounter} are from before the last seek
     */
    record Cursor(PartitionOffset reached, long pollAtSeek) {}

    private final IntakeStore store;
    private final Topics topics;
    private final Map<TopicPartition, Cursor> cursors = new ConcurrentHashMap<>();
    private final Set<TopicPartition> assigned = ConcurrentHashMap.newKeySet();

    /** Each cursor's last offset, which the lag still needs while the cursor is being set anew. */
    private final Map<TopicPartition, Long> lastOffsets = new ConcurrentHashMap<>();

    /** The bean is that of the input topics. Each source makes its own. */
    public PartitionCursors(IntakeStore store, Topics topics) {
        this.store = store;
        this.topics = topics;
    }

    static Source source(TopicPartition partition) {
        return new Source(partition.topic(), partition.partition());
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        assigned.addAll(partitions);
        seek(consumer, partitions);
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        assigned.removeAll(partitions);
        partitions.forEach(cursors::remove);
    }

    /** On the polling thread. If it fails, the partitions have no cursor: intake drops their records and seeks again. */
    public void seek(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        partitions.forEach(cursors::remove);
        try {
            Map<Source, PartitionOffset> stored = store.offsets();
            Map<String, String> ids = topics.ids(names(partitions));
            Map<TopicPartition, Long> oldest = consumer.beginningOffsets(partitions.stream()
                    .filter(one -> ids.containsKey(one.topic()))
                    .toList());
            oldest.forEach((partition, first) -> {
                PartitionOffset from =
                        resume(partition, stored.get(source(partition)), ids.getOrDefault(partition.topic(), ""));
                if (from.nextOffset() > 0 && from.nextOffset() < first) {
                    LOG.warnf(
                            "%s: offsets %d to %d were deleted before they were read",
                            partition, from.nextOffset(), first - 1);
                }
                consumer.seek(partition, Math.max(first, from.nextOffset()));
                cursors.put(partition, new Cursor(from, PollCounter.next()));
                lastOffsets.put(partition, Math.max(first, from.nextOffset()));
            });
        } catch (CancellationException e) {
            LOG.debug("Stopped while seeking", e);
        } catch (KafkaException e) {
            LOG.warnf("Cannot resume %s yet: %s", partitions, e.getMessage());
        }
    }

    private static PartitionOffset resume(TopicPartition partition, @Nullable PartitionOffset stored, String topicId) {
        if (stored != null && stored.topicId().equals(topicId)) {
            return stored;
        }
        if (stored != null) {
            LOG.infof("%s was recreated; reading it from its start", partition);
        }
        return new PartitionOffset(topicId, 0);
    }

    /** Whether an assigned partition has no cursor, or its topic is no longer the one that the cursor was set on. */
    public boolean needSeek() {
        Map<String, String> ids = topics.ids(names(assigned));
        return assigned.stream().anyMatch(partition -> {
            Cursor cursor = cursors.get(partition);
            String id = ids.get(partition.topic());
            return id != null && (cursor == null || !cursor.reached().topicId().equals(id));
        });
    }

    /** Whether the stored offsets lie behind a cursor, as after a restore. */
    public boolean rewound() {
        Map<TopicPartition, Cursor> before = Map.copyOf(cursors);
        Map<Source, PartitionOffset> stored = store.offsets();
        return before.entrySet().stream()
                .anyMatch(cursor -> Optional.ofNullable(stored.get(source(cursor.getKey())))
                                .map(PartitionOffset::nextOffset)
                                .orElse(0L)
                        < cursor.getValue().reached().nextOffset());
    }

    /** How many offsets of this replica's partitions are still to be stored. */
    public long lag() {
        Map<TopicPartition, Long> now = new HashMap<>(lastOffsets);
        now.keySet().retainAll(assigned);
        if (now.isEmpty()) {
            return 0;
        }
        return topics.endOffsets(now.keySet()).entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - now.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    /** The partition's cursor, unless the poll is from before its last seek or the partition has moved away. */
    @Nullable
    Cursor current(TopicPartition partition, long pollNumber) {
        Cursor cursor = cursors.get(partition);
        return cursor != null && cursor.pollAtSeek() < pollNumber ? cursor : null;
    }

    void advance(TopicPartition partition, Cursor from, long nextOffset) {
        PartitionOffset reached = new PartitionOffset(
                from.reached().topicId(), Math.max(nextOffset, from.reached().nextOffset()));
        if (cursors.replace(partition, from, new Cursor(reached, from.pollAtSeek()))) {
            lastOffsets.put(partition, reached.nextOffset());
        }
    }

    /** Makes every poll so far count as stale, until the next seek. */
    public void clear() {
        cursors.clear();
    }

    private static Set<String> names(Collection<TopicPartition> partitions) {
        return partitions.stream().map(TopicPartition::topic).collect(Collectors.toSet());
    }
}
