package io.tundish.cli;

/** A setting or flag that cannot work as given; the message names it and the way out. */
final class BadSetting extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadSetting(String message) {
        super(message);
    }
}
