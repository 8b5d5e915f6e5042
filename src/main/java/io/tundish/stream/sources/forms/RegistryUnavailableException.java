package io.tundish.stream.sources.forms;

/** The schema registry gave no usable answer. That says nothing against the record, which must wait. */
public final class RegistryUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RegistryUnavailableException(String message) {
        super(message);
    }
}
