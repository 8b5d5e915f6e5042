package io.tundish.replan.runtime;

import io.tundish.solver.StopSignal;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Counts the planners' questions that this replica is working on. A solve leaves them a core, since a person is waiting. */
@Singleton
public class OpenQuestions {
    /** Long beside the millisecond between a solve's checkpoints, and short beside a shutdown. */
    private static final Duration PAUSE = Duration.ofMillis(50);

    private final AtomicInteger count = new AtomicInteger();
    private final Runnable pause;

    public OpenQuestions() {
        this(() -> LockSupport.parkNanos(PAUSE.toNanos()));
    }

    OpenQuestions(Runnable pause) {
        this.pause = pause;
    }

    public void opened() {
        count.incrementAndGet();
    }

    public void closed() {
        count.decrementAndGet();
    }

    /** For one solve. Its first thread pauses while a question is open, but no longer than {@code most} in all. */
    StopSignal signalThatGivesWay(Duration most) {
        AtomicReference<@Nullable Thread> first = new AtomicReference<>();
        AtomicLong pausesLeft = new AtomicLong(most.dividedBy(PAUSE));
        return new StopSignal(() -> {
            if (first.get() == null) {
                first.set(Thread.currentThread());
            }
            if (count.get() > 0 && Thread.currentThread().equals(first.get()) && pausesLeft.getAndDecrement() > 0) {
                pause.run();
            }
        });
    }
}
