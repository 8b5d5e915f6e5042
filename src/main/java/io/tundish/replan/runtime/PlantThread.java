package io.tundish.replan.runtime;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One plant's own thread. Wake-ups that come while it works merge into one step. */
final class PlantThread {
    private static final Logger LOG = Logger.getLogger(PlantThread.class);

    private final String plant;
    private final PlantThreads.Services services;
    private final Publisher publisher;
    private final ScheduledExecutorService thread;
    private final AtomicBoolean woken = new AtomicBoolean();
    private volatile boolean released;
    private @Nullable LeasedPlanningLoop loop;
    private @Nullable ScheduledFuture<?> alarm;

    PlantThread(String plant, PlantThreads.Services services, Publisher publisher) {
        this.plant = plant;
        this.services = services;
        this.publisher = publisher;
        this.thread = DaemonThreads.pool("tundish-plan-" + plant, 1);
    }

    void wake() {
        if (woken.compareAndSet(false, true)) {
            thread.execute(this::step);
        }
    }

    /** Stops the solve, and then gives up the lease. With {@code flush}, what is committed gets a moment to go out first. */
    void release(boolean flush) {
        released = true;
        thread.execute(() -> endLoop(flush));
        thread.shutdown();
    }

    void awaitReleased(long deadlineNanos) throws InterruptedException {
        if (!thread.awaitTermination(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
            thread.shutdownNow();
        }
    }

    private void step() {
        woken.set(false);
        LogContext.plant(plant);
        cancelAlarm();
        if (released) {
            return;
        }
        try {
            if (loop == null) {
                loop = services.leases()
                        .take(plant)
                        .map(handover -> new LeasedPlanningLoop(services, publisher, handover, this::wake))
                        .orElse(null);
            }
            if (loop != null) {
                alarm = thread.schedule(this::wake, loop.step().toNanos(), TimeUnit.NANOSECONDS);
            }
        } catch (LeasedPlanningLoop.LeaseLostException e) {
            LOG.infof("%s: the lease has passed on; it is taken again only if the plant stays here", plant);
            endLoop(false);
        } catch (CancellationException e) {
            endLoop(false);
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            // The executor would swallow it. The next wake-up starts again from what is stored.
            if (!released) {
                LOG.errorf(e, "%s: planning failed; the last plan stays", plant);
                services.metrics().planningFailed();
            }
            endLoop(false);
        }
    }

    private void endLoop(boolean flush) {
        cancelAlarm();
        LeasedPlanningLoop ending = loop;
        loop = null;
        if (ending != null) {
            ending.end(flush);
        }
    }

    private void cancelAlarm() {
        if (alarm != null) {
            alarm.cancel(false);
            alarm = null;
        }
    }
}
