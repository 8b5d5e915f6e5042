package io.tundish.stream.topics;

import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.common.annotation.Identifier;
import io.tundish.files.Limits;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.NetworkException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Opens the Kafka clients that the channels do not cover, with the channels' own {@code kafka.*} settings. */
@Singleton
public class KafkaClients {
    /** The largest record that the service writes; a rejected one may have come in compressed. */
    static final int LARGEST_RECORD = Limits.EVENT_BYTES;

    static final Duration ADMIN_TIMEOUT = Duration.ofSeconds(30);

    private final Map<String, Object> shared;
    private final String prefix;
    private final int largestEvent;

    KafkaClients(@Identifier("default-kafka-broker") Map<String, Object> shared, TopicSettings settings) {
        this.shared = shared;
        this.prefix = settings.prefix();
        this.largestEvent = settings.largestEvent();
    }

    public int largestEvent() {
        return largestEvent;
    }

    public String name(Topic topic) {
        return topic.named(prefix);
    }

    String address() {
        return String.valueOf(shared.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG));
    }

    Admin admin() {
        Map<String, Object> config = config("admin");
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) ADMIN_TIMEOUT.toMillis());

        try {
            return Admin.create(config);
        } catch (KafkaException e) {
            String reason = ClientFaults.reason(e);
            // On Kubernetes, a broker's name may resolve only once it runs.
            if (reason.contains("No resolvable bootstrap urls")) {
                throw new NetworkException("unknown host", e);
            }
            throw new ConfigurationException("The kafka.* settings do not work: " + reason);
        }
    }

    /** A reader outside any group, which also sees transactions that are open or aborted. */
    public Consumer<String, String> reader(String name) {
        Map<String, Object> config = config(name);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        return new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer());
    }

    /** A member of the group of this name, set up as the channel {@code intake} is. */
    public Consumer<byte[], byte[]> groupConsumer(
            String name, Class<? extends ConsumerInterceptor<byte[], byte[]>> interceptor) {
        Map<String, Object> config = config(name);
        config.put(ConsumerConfig.GROUP_ID_CONFIG, prefix + name);
        config.put(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG, List.of(interceptor));
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, List.of(CooperativeStickyAssignor.class));
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
        config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, LARGEST_RECORD);
        // A record that carries its schema has some kilobytes, and Kafka's default would make the batches small.
        config.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, LARGEST_RECORD);
        config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 8000);
        config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
        config.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 5000);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** A producer that fences every earlier one of the same name, once it initialises its transactions. */
    public Producer<byte[], byte[]> transactionalProducer(String name) {
        Map<String, Object> config = ProducerSettings.withDefaults(config(name));
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, prefix + name);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A producer that gives a record up after this long. */
    Producer<byte[], byte[]> impatientProducer(String name, Duration timeout) {
        Map<String, Object> config = config(name);
        int millis = (int) timeout.toMillis();
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, false);
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, millis);
        config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, millis);
        config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, millis);
        config.put(ProducerConfig.METADATA_MAX_AGE_CONFIG, 2 * millis);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private Map<String, Object> config(String name) {
        Map<String, Object> config = new HashMap<>(shared);
        config.put(AdminClientConfig.CLIENT_ID_CONFIG, prefix + name);
        config.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, 10_000);
        return config;
    }
}
