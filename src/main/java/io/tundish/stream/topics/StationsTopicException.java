package io.tundish.stream.topics;

import org.apache.kafka.common.KafkaException;

/** The topic of the stations cannot be written. Only a plant with a melt shop needs it. */
public final class StationsTopicException extends KafkaException {

    public StationsTopicException(String topic) {
        super(advice(topic));
    }

    static String advice(String topic) {
        return "A plant with a melt shop needs the topic " + topic + ", which is missing or closed to this Kafka user."
                + " Create it with cleanup.policy=compact, and allow the user Write and DescribeConfigs on it";
    }
}
