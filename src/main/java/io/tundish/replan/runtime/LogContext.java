package io.tundish.replan.runtime;

import org.jboss.logging.MDC;

/** Gives this thread's log lines the fields {@code plant} and {@code planVersion}, which JSON logs show. */
public final class LogContext {
    private static final String VERSION = "planVersion";

    private LogContext() {}

    public static void plant(String plant) {
        MDC.put("plant", plant);
        MDC.remove(VERSION);
    }

    public static void version(long planVersion) {
        MDC.put(VERSION, String.valueOf(planVersion));
    }
}
