package io.tundish.web.routes;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The few values that were last used. Two threads may load the same one at once. */
final class Recent<K, V> {
    private final int kept;
    private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);

    Recent(int kept) {
        this.kept = kept;
    }

    synchronized Optional<V> get(K key) {
        return Optional.ofNullable(values.get(key));
    }

    V get(K key, Supplier<V> load) {
        return get(key).orElseGet(() -> put(key, load.get()));
    }

    synchronized V put(K key, V value) {
        values.put(key, value);
        if (values.size() > kept) {
            values.remove(values.keySet().iterator().next());
        }
        return value;
    }
}
