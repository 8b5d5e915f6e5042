package io.tundish.web.access;

import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Set;

/** Who is asking, in the request at hand. The {@link AccessFilter} has found that out. */
@Singleton
public class Caller {
    private static final String KEY = Rights.class.getName();

    private final RoutingContext request;

    Caller(RoutingContext request) {
        this.request = request;
    }

    static void admit(RoutingContext request, Rights rights) {
        request.put(KEY, rights);
    }

    public Rights rights() {
        Rights rights = request.get(KEY);
        return rights != null ? rights : new Rights("", Set.of(), Set.of());
    }
}
