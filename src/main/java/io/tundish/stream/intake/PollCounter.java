package io.tundish.stream.intake;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Numbers each poll as it happens. The channel queues polled batches, so without the number intake could not tell the
 * batches from before a seek, which would leave a gap, from those after it. Kafka makes this class by its name.
 */
public final class PollCounter implements ConsumerInterceptor<byte[], byte[]> {
    static final String HEADER = "tundish_poll";

    private static final AtomicLong COUNTER = new AtomicLong();

    /** A number above that of every poll so far, and below that of every later one. */
    static long next() {
        return COUNTER.incrementAndGet();
    }

    /** The number of the poll that gave these records of one partition. */
    static long of(List<ConsumerRecord<byte[], byte[]>> records) {
        return ByteBuffer.wrap(records.get(0).headers().lastHeader(HEADER).value())
                .getLong();
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        byte[] number = ByteBuffer.allocate(Long.BYTES).putLong(next()).array();
        records.partitions()
                .forEach(partition -> records.records(partition).stream()
                        .findFirst()
                        .ifPresent(first -> first.headers().add(HEADER, number)));
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> configs) {}

    @Override
    public void close() {}
}
