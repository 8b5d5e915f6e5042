package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.TundishProcess;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.StreamSupport;

/** Asks some replicas five times a second whether they are ready, while a fault keeps them from writing. */
final class ReadinessWatch {
    private final List<String> urls;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, Long> lastUnready = new HashMap<>();
    private final long began = System.nanoTime();
    private final Future<?> asking;
    private volatile long longestMillis;

    ReadinessWatch(Iterable<TundishProcess> replicas) {
        urls = StreamSupport.stream(replicas.spliterator(), false)
                .map(TundishProcess::url)
                .toList();
        asking = thread.scheduleWithFixedDelay(this::ask, 0, 200, TimeUnit.MILLISECONDS);
    }

    private void ask() {
        for (String url : urls) {
            if (Installation.probe(url, "ready") == 200) {
                longestMillis =
                        Math.max(longestMillis, (System.nanoTime() - lastUnready.getOrDefault(url, began)) / 1_000_000);
            } else {
                lastUnready.put(url, System.nanoTime());
            }
        }
    }

    void awaitUnreadyButLive() {
        await().until(() -> urls.stream().allMatch(url -> Installation.probe(url, "ready") == 503));
        assertThat(urls).allMatch(url -> Installation.probe(url, "live") == 200);
    }

    /** The longest that any of them has been ready without a break. */
    long stopMillis() {
        assertThat(asking).isNotDone();
        thread.shutdownNow();
        return longestMillis;
    }
}
