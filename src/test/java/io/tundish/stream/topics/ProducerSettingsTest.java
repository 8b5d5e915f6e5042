package io.tundish.stream.topics;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;

class ProducerSettingsTest {
    private static Map<String, Object> customized(Map<String, Object> given) {
        return new ProducerSettings().customize("any", new SmallRyeConfigBuilder().build(), given);
    }

    private static Map<String, Object> outgoingChannel(Map<String, Object> settings) {
        Map<String, Object> given = new HashMap<>(settings);
        given.put("key.serializer", ByteArraySerializer.class.getName());
        given.put("value.serializer", ByteArraySerializer.class.getName());
        return customized(given);
    }

    @Test
    void aChannelWithoutRetriesStillHasAnIdempotentProducerThatRetries() {
        ProducerConfig config = new ProducerConfig(outgoingChannel(Map.of("retries", "0", "acks", "1")));

        assertThat(config.getBoolean("enable.idempotence")).isTrue();
        assertThat(config.getInt("retries")).isEqualTo(Integer.MAX_VALUE);
    }

    @Test
    void theUsersSettingsWinOverTheDefaults() {
        assertThat(outgoingChannel(Map.of("security.protocol", "SASL_SSL", "request.timeout.ms", "45000")))
                .containsEntry("security.protocol", "SASL_SSL")
                .containsEntry("request.timeout.ms", "45000")
                .containsEntry("delivery.timeout.ms", "65000");
    }

    @Test
    void aConsumerKeepsItsSettings() {
        Map<String, Object> consumer = Map.of("group.id", "tundish.intake");

        assertThat(customized(consumer)).isEqualTo(consumer);
    }
}
