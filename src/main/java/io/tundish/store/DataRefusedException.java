package io.tundish.store;

/** The database cannot hold a value; a later try would fail the same way. */
public final class DataRefusedException extends RuntimeException {
    DataRefusedException(Throwable cause) {
        super(Database.rootMessage(cause), cause);
    }
}
