package io.tundish.embedded;

import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;

/** Why a service could not start, in one line that is fit to show to the user. */
public final class StartFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartFailure(String message) {
        super(message);
    }

    public StartFailure(String message, Throwable cause) {
        super(message + ": " + reason(cause), cause);
    }

    /** The first line of a failure's root cause. */
    public static String reason(Throwable failure) {
        Throwable cause = failure.getCause();
        // A socket's exception does not name the address; the one around it does.
        if (cause != null && !(cause instanceof SocketException)) {
            return reason(cause);
        }
        if (failure instanceof UnknownHostException) {
            return "unknown host " + failure.getMessage();
        }
        // A file system exception gives its cause by its type, and only the path as its message.
        if (failure instanceof AccessDeniedException) {
            return "no permission for " + failure.getMessage();
        }
        if (failure instanceof FileAlreadyExistsException) {
            return failure.getMessage() + " is not a folder";
        }
        String message = failure.getMessage();
        return message == null
                ? failure.toString()
                : message.lines().findFirst().orElse("");
    }
}
