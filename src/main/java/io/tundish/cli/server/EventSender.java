package io.tundish.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.embedded.StartFailure;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.stream.intake.InputEvent;
import io.tundish.stream.topics.ClientFaults;
import io.tundish.stream.topics.Topic;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;

/** Publishes a plant's events, one fact a record, and waits until the broker has them. */
public final class EventSender implements AutoCloseable {
    private static final int CONNECT_MILLIS = 3_000;
    private static final int ANSWER_MILLIS = 15_000;

    private final String servers;
    private final String prefix;
    private final Admin admin;
    private final KafkaProducer<byte[], byte[]> producer;

    /** {@code clientSettings} are Kafka's own, such as {@code security.protocol}. */
    public EventSender(String servers, String prefix, Map<String, String> clientSettings)
            throws BadInputException, IOException {
        this.servers = servers;
        this.prefix = prefix;
        requireListener(servers);
        var settings = new HashMap<String, Object>(Map.of(
                "client.id",
                "tundish-send",
                "request.timeout.ms",
                ANSWER_MILLIS,
                "default.api.timeout.ms",
                ANSWER_MILLIS,
                "max.block.ms",
                2 * ANSWER_MILLIS,
                "delivery.timeout.ms",
                4 * ANSWER_MILLIS,
                "batch.size",
                256 << 10));
        settings.putAll(clientSettings);
        settings.put("bootstrap.servers", servers);
        try {
            producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
            admin = Admin.create(settings);
        } catch (KafkaException e) {
            throw new IOException("the Kafka client's settings do not work: " + ClientFaults.reason(e));
        }
    }

    /** Sends the topics one after the other, in the events' order. Nothing is sent if one of them is missing. */
    public void send(String plant, List<InputEvent> events) throws IOException, InterruptedException {
        List<Topic> topics = events.stream().map(InputEvent::topic).distinct().toList();
        for (Topic topic : topics) {
            requireTopic(topic.named(prefix));
        }
        for (Topic topic : topics) {
            try {
                publish(
                        topic.named(prefix),
                        plant,
                        events.stream().filter(event -> event.topic() == topic).toList());
            } catch (ExecutionException | KafkaException e) {
                throw failure("not every event reached " + topic.named(prefix) + " (sending again is safe)", e);
            }
        }
    }

    private void publish(String topic, String plant, List<InputEvent> events)
            throws InterruptedException, ExecutionException {
        var receipts = new ArrayList<Future<?>>();
        for (InputEvent event : events) {
            var receipt =
                    producer.send(new ProducerRecord<>(topic, plant.getBytes(UTF_8), Json.bytes(event.payload())));
            if (receipt.isDone()) {
                // A send that waited in vain for the broker: every further one would wait as long.
                receipt.get();
            }
            receipts.add(receipt);
        }
        for (Future<?> receipt : receipts) {
            receipt.get();
        }
    }

    /** A broker that makes topics on demand would otherwise take events that nobody reads. */
    private void requireTopic(String topic) throws IOException, InterruptedException {
        try {
            admin.describeTopics(List.of(topic)).allTopicNames().get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                throw new IOException("Kafka at " + servers + " has no topic " + topic
                        + "; \"tundish serve\" makes the topics, and TUNDISH_TOPICS_PREFIX must be the same for both");
            }
            if (e.getCause() instanceof TimeoutException) {
                throw new IOException(
                        "no Kafka answers at " + servers + "; check the port and the KAFKA_* security settings");
            }
            throw failure("Kafka at " + servers + " refused a look at " + topic, e);
        }
    }

    /** Kafka's client tries a closed port again and again until its time is up. */
    static void requireListener(String servers) throws BadInputException, IOException {
        for (String entry : servers.split(",", -1)) {
            String server = entry.strip();
            if (!server.matches(".+:\\d{1,5}") || Utils.getHost(server) == null || Utils.getPort(server) > 65535) {
                throw new BadInputException(Json.quoted(server) + " is not a broker's HOST:PORT");
            }
            try (var socket = new Socket()) {
                socket.connect(new InetSocketAddress(Utils.getHost(server), Utils.getPort(server)), CONNECT_MILLIS);
                return;
            } catch (IOException down) {
                // The next one may be up.
            }
        }
        throw new IOException(
                "cannot reach Kafka at " + servers + "; start \"tundish serve\", or name a broker with --bootstrap");
    }

    private static IOException failure(String what, Exception cause) {
        return new IOException(what + ": " + StartFailure.reason(cause), cause);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        producer.close(Duration.ZERO);
    }
}
