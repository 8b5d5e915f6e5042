package io.tundish.stream.sources.forms;

import org.apache.kafka.common.errors.RetriableException;

/** The schema registry gave no usable answer. That says nothing against the record, which must wait. */
public final class RegistryUnavailableException extends RetriableException {
    private static final long serialVersionUID = 1;

    RegistryUnavailableException(String message) {
        super(message);
    }
}
