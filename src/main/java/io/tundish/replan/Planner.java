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

    void release() {
        released = true;
        thread.execute(this::endTenure);
        thread.shutdown();
    }

    private void step() {
        woken.set(false);
        cancelAlarm();
        if (released) {
            return;
        }
        try {
            if (tenure == null) {
                tenure = means.plans()
                        .takeLease(plant)
                        .map(handover -> new Tenure(means, publisher, handover, this::wake))
                        .orElse(null);
            }
            if (tenure != null) {
                alarm = thread.schedule(this::wake, tenure.step().toNanos(), TimeUnit.NANOSECONDS);
            }
        } catch (Tenure.LeaseLostException e) {
            LOG.infof("%s: the lease has passed on; it is taken again only if the plant stays here", plant);
            endTenure();
        } catch (CancellationException e) {
            endTenure();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            // The executor would swallow it. The next wake-up starts again from what is stored.
            if (!released) {
                LOG.errorf(e, "%s: planning failed; the last plan stays", plant);
            }
            endTenure();
        }
    }

    private void endTenure() {
        cancelAlarm();
        if (tenure != null) {
            tenure.stopSolve();
            tenure = null;
        }
    }

    private void cancelAlarm() {
        if (alarm != null) {
            alarm.cancel(false);
            alarm = null;
        }
    }
}
