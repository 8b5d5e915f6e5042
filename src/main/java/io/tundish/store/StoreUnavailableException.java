package io.tundish.store;

/** The database did not complete a transaction; a later try may succeed. */
public final class StoreUnavailableException extends RuntimeException {
    StoreUnavailableException(Throwable cause) {
        super(Database.rootMessage(cause), cause);
    }
}
