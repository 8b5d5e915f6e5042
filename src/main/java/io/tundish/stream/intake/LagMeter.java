package io.tundish.stream.intake;

import io.quarkus.runtime.ShutdownEvent;
import io.tundish.replan.runtime.DaemonThreads;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Measures the consumers' lag on a thread of its own, so that it keeps rising while they wait for the database. */
@Singleton
public class LagMeter {
    private static final Logger LOG = Logger.getLogger(LagMeter.class);
    private static final int INTERVAL_SECONDS = 5;

    private final ScheduledExecutorService thread = DaemonThreads.pool("tundish-lag", 1);

    /** The last lag that could be measured. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    public Supplier<Number> watch(PartitionCursors cursors) {
        AtomicLong lag = new AtomicLong();
        thread.scheduleWithFixedDelay(
                () -> {
                    try {
                        lag.set(cursors.lag());
                    } catch (RuntimeException e) {
                        LOG.debug("The lag cannot be measured", e);
                    }
                },
                INTERVAL_SECONDS,
                INTERVAL_SECONDS,
                TimeUnit.SECONDS);
        return lag::get;
    }

    void stop(@Observes ShutdownEvent event) {
        thread.shutdownNow();
    }
}
