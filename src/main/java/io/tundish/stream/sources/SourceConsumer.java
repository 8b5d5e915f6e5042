package io.tundish.stream.sources;

import io.tundish.replan.runtime.DaemonThreads;
import io.tundish.stream.intake.BatchWriter;
import io.tundish.stream.intake.PartitionCursors;
import io.tundish.stream.topics.ServiceHealth;
import io.tundish.stream.topics.Topics;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Reads one source's topic. It has a consumer group and two threads of its own, so that what it waits for holds up nothing
 * else: one decodes a batch while the other writes the one before. It is no messaging channel, because those are fixed
 * when the application is built.
 */
final class SourceConsumer implements ConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(SourceConsumer.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration CHECK = Duration.ofSeconds(5);
    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Duration CLOSE = Duration.ofSeconds(1);

    /** A batch on its way to the database. {@code written} is false if the consumer must seek instead. */
    private record Write(CompletableFuture<Boolean> written, Map<TopicPartition, OffsetAndMetadata> nextOffsets) {}

    private final SourceSettings source;
    private final SourceDecoder decoder;
    private final Consumer<byte[], byte[]> consumer;
    private final PartitionCursors cursors;
    private final BatchWriter writer;
    private final Topics topics;
    private final ScheduledExecutorService thread;
    private final ExecutorService writingThread;
    private @Nullable Write pending;
    private long nextCheckNanos = System.nanoTime();

    private volatile boolean topicMissing;

    /** Why the last step failed; empty once the source has moved on. */
    private volatile String failure = "";

    SourceConsumer(
            SourceSettings source,
            SourceDecoder decoder,
            Consumer<byte[], byte[]> consumer,
            PartitionCursors cursors,
            BatchWriter writer,
            Topics topics) {
        this.source = source;
        this.decoder = decoder;
        this.consumer = consumer;
        this.cursors = cursors;
        this.writer = writer;
        this.topics = topics;
        thread = DaemonThreads.pool("tundish-source-" + source.name(), 1);
        writingThread = DaemonThreads.pool("tundish-source-writer-" + source.name(), 1);
    }

    void start(ServiceHealth health) {
        health.watchThread("source " + source.name(), thread);
        consumer.subscribe(List.of(source.topic()), this);
        thread.execute(this::step);
    }

    boolean isWaiting() {
        return topicMissing || !failure.isEmpty();
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        cursors.onPartitionsAssigned(consumer, partitions);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        cursors.onPartitionsRevoked(consumer, partitions);
    }

    /** Each poll is a task of its own, and a wait is a gap between two. So the thread stays free to show that it lives. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    private void step() {
        Duration pause = Duration.ZERO;
        try {
            if (System.nanoTime() - nextCheckNanos >= 0) {
                check();
            }
            store(consumer.poll(POLL));
        } catch (RuntimeException | VirtualMachineError e) {
            report(e);
            cursors.clear();
            nextCheckNanos = System.nanoTime();
            pause = RETRY;
        }
        thread.schedule(this::step, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void check() {
        finishWrite();
        boolean missing = topics.ids(List.of(source.topic())).isEmpty();
        if (missing && !topicMissing) {
            LOG.infof("The source %s waits for its topic, %s", source.name(), source.topic());
        }
        topicMissing = missing;
        if (cursors.needSeek() || cursors.rewound()) {
            seek();
        }
        if (missing || cursors.lag() == 0) {
            movedOn();
        }
        nextCheckNanos = System.nanoTime() + CHECK.toNanos();
    }

    private void store(ConsumerRecords<byte[], byte[]> polled) {
        BatchWriter.Batch batch = writer.decode(polled, decoder::decode);
        if (finishWrite() && !polled.isEmpty()) {
            pending = new Write(
                    CompletableFuture.supplyAsync(
                            () -> !cursors.needSeek() && writer.write(batch, cursors), writingThread),
                    polled.nextOffsets());
        }
    }

    /** Waits for the write that is under way. False if it ended in a seek, so that what was polled since is stale. */
    private boolean finishWrite() {
        Write write = pending;
        pending = null;
        if (write == null) {
            return true;
        }
        if (!await(write.written())) {
            seek();
            return false;
        }
        topicMissing = false;
        movedOn();
        // The group's offsets are only for tools that show lag, so a commit that fails does no harm.
        consumer.commitAsync(write.nextOffsets(), (offsets, failed) -> {});
        return true;
    }

    /** Throws what the write threw. */
    private static boolean await(CompletableFuture<Boolean> written) {
        try {
            return written.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private void seek() {
        cursors.seek(consumer, consumer.assignment());
    }

    private void movedOn() {
        if (!failure.isEmpty()) {
            LOG.infof("The source %s no longer waits", source.name());
            failure = "";
        }
    }

    private void report(Throwable thrown) {
        String cause = thrown.toString();
        if (thread.isShutdown() || cause.equals(failure)) {
            LOG.debugf(thrown, "The source %s has stopped, or still waits", source.name());
        } else if (thrown instanceof KafkaException) {
            LOG.warnf("The source %s waits: %s", source.name(), thrown.getMessage());
        } else {
            LOG.errorf(thrown, "The source %s failed, and will resume from the stored offsets", source.name());
        }
        failure = cause;
    }

    /** Leaves the group, so that another replica need not wait for the session to time out. */
    void stop() {
        thread.shutdownNow();
        writingThread.shutdownNow();
        try {
            if (thread.awaitTermination(CLOSE.toMillis(), TimeUnit.MILLISECONDS)) {
                consumer.close(CloseOptions.timeout(CLOSE));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (KafkaException e) {
            LOG.debugf(e, "The source %s could not leave its group", source.name());
        }
    }
}
