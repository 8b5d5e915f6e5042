package io.tundish.store.connection;

import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pool under Hibernate. Vert.x's own cannot drop its connections or change its server, so this one replaces it whole. */
@Singleton
class ReplaceablePool implements PgPoolCreator {
    private volatile @Nullable Input configured;
    private volatile @Nullable Pool current;

    @Override
    @SuppressWarnings("deprecation") // Quarkus casts the result to this type.
    public Pool create(Input input) {
        configured = input;
        connectTo(settings());
        return (Pool) Proxy.newProxyInstance(
                Pool.class.getClassLoader(),
                new Class<?>[] {io.vertx.pgclient.PgPool.class},
                (proxy, method, arguments) -> {
                    try {
                        return method.invoke(Objects.requireNonNull(current), arguments);
                    } catch (InvocationTargetException e) {
                        throw Objects.requireNonNull(e.getCause());
                    }
                });
    }

    /** What Quarkus has made of the user's settings. */
    PgConnectOptions settings() {
        return Objects.requireNonNull(configured).pgConnectOptionsList().get(0);
    }

    void connectTo(PgConnectOptions server) {
        Input input = Objects.requireNonNull(configured);
        disconnect();
        current = PgBuilder.pool()
                .with(input.poolOptions())
                .connectingTo(server)
                .using(input.vertx())
                .build();
    }

    /** Closes the sockets, even in mid-query. It does not wait, since a frozen server may take nothing. */
    void disconnect() {
        Pool old = current;
        if (old != null) {
            var unused = old.close();
        }
    }
}
