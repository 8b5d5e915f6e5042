package io.tundish.service;

import static io.tundish.service.Installation.await;

import io.tundish.testing.TundishProcess;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Two replicas of one installation. PostgreSQL knows each one's connections by its number. */
final class Replicas implements Iterable<TundishProcess> {
    static final int COUNT = 2;

    private final Installation tundish;
    private final IntFunction<Map<String, String>> settings;
    private final Map<Integer, TundishProcess> processes = new ConcurrentHashMap<>();

    /** {@code settings} gives a replica's at each of its starts. */
    Replicas(Installation tundish, IntFunction<Map<String, String>> settings) {
        this.tundish = tundish;
        this.settings = settings;
    }

    TundishProcess get(int replica) {
        return processes.get(replica);
    }

    /** Both at once, so that they race to migrate and to make the topics. */
    void start() {
        launch(0);
        launch(1);
        awaitReady();
    }

    TundishProcess launch(int replica) {
        Map<String, String> own = new HashMap<>(settings.apply(replica));
        own.put(
                "QUARKUS_DATASOURCE_REACTIVE_URL",
                own.getOrDefault("QUARKUS_DATASOURCE_REACTIVE_URL", tundish.databaseUrl()) + "?application_name="
                        + replica);
        processes.put(replica, tundish.launch(own));
        return get(replica);
    }

    void awaitReady() {
        forEach(TundishProcess::awaitReady);
        await().until(() -> allAnswer("ready", 200));
    }

    boolean allAnswer(String probe, int status) {
        return processes.values().stream().allMatch(replica -> Installation.probe(replica.url(), probe) == status);
    }

    /** The replica that holds a lease of which the condition is true, or -1. */
    int holderOf(String condition) {
        List<List<String>> holders = tundish.rows("select holder from lease where holder is not null and " + condition);
        return IntStream.range(0, COUNT)
                .filter(replica -> holders.stream()
                        .anyMatch(row -> row.get(0).endsWith("/" + get(replica).pid())))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public Iterator<TundishProcess> iterator() {
        return processes.values().iterator();
    }
}
