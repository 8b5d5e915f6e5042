package io.tundish.stream.topics;

import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.eclipse.microprofile.config.Config;

/**
 * What every producer of the service is set to, in a channel or not. These defaults are not in
 * {@code application.properties}, where a channel's settings would win over the user's {@code kafka.*} settings.
 */
@Singleton
class ProducerSettings implements ClientCustomizer<Map<String, Object>> {
    /** The given settings with Tundish's added. The values are strings, as the Kafka connector expects. */
    static Map<String, Object> withDefaults(Map<String, Object> given) {
        Map<String, Object> config = new HashMap<>(given);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, "true");
        config.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, String.valueOf(KafkaClients.LARGEST_RECORD));
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, String.valueOf(128 << 10));
        // What fails stays in the database and is sent again, so a producer need not wait long.
        config.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, "20000");
        config.putIfAbsent(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, "10000");
        int requestTimeout = Integer.parseInt(String.valueOf(config.get(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)));
        config.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, String.valueOf(20_000 + requestTimeout));
        return config;
    }

    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> given) {
        boolean producer = given.containsKey(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG);
        if (!producer) {
            return given;
        }
        Map<String, Object> config = withDefaults(given);
        // A channel's retries=0 turns off the connector's own retries. An idempotent producer must keep retrying.
        config.remove(ProducerConfig.RETRIES_CONFIG, "0");
        return config;
    }
}
