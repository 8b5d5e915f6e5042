package io.tundish.web.access;

import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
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

    /** Whom Quarkus has authenticated, if anyone. */
    static Optional<SecurityIdentity> identity(RoutingContext request) {
        return request.user() instanceof QuarkusHttpUser user
                        && !user.getSecurityIdentity().isAnonymous()
                ? Optional.of(user.getSecurityIdentity())
                : Optional.empty();
    }

    /** Whether the caller is a browser with a session, which it can end. */
    public boolean hasSession() {
        return identity(request)
                .map(identity -> identity.getCredential(IdTokenCredential.class))
                .isPresent();
    }

    /** Logs the refusal, and gives it to be thrown. */
    public ForbiddenException refused(String cause) {
        Refusals.log(request.request(), Response.Status.FORBIDDEN, cause);
        return new ForbiddenException(cause);
    }

    public Rights rights() {
        Rights rights = request.get(KEY);
        return rights != null ? rights : new Rights("", Set.of(), Set.of());
    }
}
