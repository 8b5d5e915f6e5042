package io.tundish.stream.topics;

import java.util.Arrays;
import org.apache.kafka.common.KafkaException;

/** Explains why a Kafka client could not be created. */
public final class ClientFaults {
    private ClientFaults() {}

    /** The root cause, unless it may quote a secret. */
    public static String reason(KafkaException failure) {
        Throwable root = failure;
        boolean quotesLogin = false;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            quotesLogin |= Arrays.stream(cause.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"));
        }
        return quotesLogin
                ? "sasl.jaas.config is not of the form MODULE required username=\"...\" password=\"...\";"
                : root.toString();
    }
}
