package io.tundish.stream.intake;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;

/** Hides the connector's two stack traces for each failed send. {@link IntakeNotifier} logs one line and sends again. */
@LoggingFilter(name = "send-failures")
public final class SendFailureLogFilter implements Filter {
    private static final String UNABLE_TO_WRITE = "SRMSG18206";
    private static final String NACKING = "SRMSG18212";

    @Override
    public boolean isLoggable(LogRecord record) {
        String message = String.valueOf(record.getMessage());
        return !message.startsWith(UNABLE_TO_WRITE) && !message.startsWith(NACKING);
    }
}
