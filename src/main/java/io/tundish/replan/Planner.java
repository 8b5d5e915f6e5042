package io.tundish.replan;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One plant's own thread. Wake-ups that come while it works merge into one step. */
final class Planner {
    private static final Logger LOG = Logger.getLogger(Planner.class);

    private final String plant;
    private final Planners.Means means;
    private final Publisher publisher;
    private final ScheduledExecutorService thread;
    private final AtomicBoolean woken = new AtomicBoolean();
    private volatile boolean released;
    private @Nullable Tenure tenure;
    private @Nullable ScheduledFuture<?> alarm;

    Planner(String plant, Planners.Means means, Publisher publisher) {
        this.plant = plant;
        this.means = means;
        this.publisher = publisher;
        this.thread = Daemons.pool("tundish-plan-" + plant, 1);
    }

    void wake() {
        if (woken.compareAndSet(false, true)) {
            thread.execute(this::step);
        }
    }

    /** Stops the solve, and then gives up the lease. With {@code flush}, what is committed gets a moment to go out first. */
    void release(boolean flush) {
        released = true;
        thread.execute(() -> endTenure(flush));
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
            if (tenure == null) {
                tenure = means.leases()
                        .take(plant)
                        .map(handover -> new Tenure(means, publisher, handover, this::wake))
                        .orElse(null);
            }
            if (tenure != null) {
                alarm = thread.schedule(this::wake, tenure.step().toNanos(), TimeUnit.NANOSECONDS);
            }
        } catch (Tenure.LeaseLostException e) {
            LOG.infof("%s: the lease has passed on; it is taken again only if the plant stays here", plant);
            endTenure(false);
        } catch (CancellationException e) {
            endTenure(false);
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            // The executor would swallow it. The next wake-up starts again from what is stored.
            if (!released) {
                LOG.errorf(e, "%s: planning failed; the last plan stays", plant);
                means.meters().planningFailed();
            }
            endTenure(false);
        }
    }

    private void endTenure(boolean flush) {
        cancelAlarm();
        Tenure ending = tenure;
        tenure = null;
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
