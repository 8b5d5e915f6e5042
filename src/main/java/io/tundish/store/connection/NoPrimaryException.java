package io.tundish.store.connection;

import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.sql.SQLException;

/** No server of the URL can be written. The message says why, for each. */
public final class NoPrimaryException extends Exception {
    public static final String READ_ONLY = "it is read-only, as a standby is";

    private static final long serialVersionUID = 1L;
    private static final String STARTUP_PARAMETER = "unsupported startup parameter";

    private final boolean refused;

    NoPrimaryException(String reason, boolean refused) {
        super(reason, null, false, false);
        this.refused = refused;
    }

    /** Whether a server has refused the service's settings, so that waiting would not help. */
    public boolean isRefused() {
        return refused;
    }

    /** A wrong login, no such database, or a parameter that a pooler does not pass on. */
    static boolean isRefusal(Exception failure) {
        return stateOf(failure).matches("28...|3D000")
                || String.valueOf(failure.getMessage()).contains(STARTUP_PARAMETER);
    }

    static String reason(Exception failure) {
        String message =
                String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        Throwable cause = failure.getCause();
        if (message.contains(STARTUP_PARAMETER)) {
            return message
                    + ". PgBouncer passes on neither currentSchema nor options; leave them out of the URL, and use ALTER ROLE ... SET";
        }
        if (failure instanceof SocketTimeoutException || cause instanceof SocketTimeoutException) {
            return "no answer within " + Heartbeat.TIMEOUT_SECONDS + " s";
        }
        if (cause instanceof UnknownHostException) {
            return "unknown host";
        }
        if (cause instanceof SocketException) {
            return String.valueOf(cause.getMessage());
        }
        return switch (stateOf(failure)) {
            case "25006" -> READ_ONLY;
            case "55P03" -> "commits do not finish, as when a synchronous standby is missing";
            default -> message;
        };
    }

    private static String stateOf(Exception failure) {
        return failure instanceof SQLException sql ? String.valueOf(sql.getSQLState()) : "";
    }
}
