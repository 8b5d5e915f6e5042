package io.tundish.web.access;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.tundish.board.Assets;
import io.tundish.web.health.ManagementPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Every request passes here first. Only health, metrics and the sign-in are open to a caller with no role. */
@Singleton
class AccessFilter {

    /** Quarkus authenticates between these two. */
    private static final int FIRST = 1000;

    private static final int AFTER_AUTHENTICATION = 50;
    private static final String OPEN_PATHS =
            "/q/health(/(live|ready|started))?|/q/metrics|" + SignInRoutes.SIGN_IN + "|" + SignInRoutes.SIGN_OUT;

    private static final String POLICY = "default-src 'self'; script-src 'self' " + Assets.importMapHash()
            + "; frame-ancestors 'none'; base-uri 'none'; form-action 'self'";

    private final boolean signsIn;
    private final boolean hidesManagement;
    private final OriginCheck origins;
    private final TokenClaims claims;

    AccessFilter(
            AccessSettings settings,
            @ConfigProperty(name = "quarkus.http.host") String host,
            IdentityProvider provider,
            TokenClaims claims,
            ManagementPort management) {
        hidesManagement = management.isOpen();
        signsIn = provider.signsIn();
        origins = new OriginCheck(host, signsIn, settings.hosts());
        this.claims = claims;
    }

    void register(@Observes Filters filters) {
        filters.register(this::checkOrigin, FIRST);
        filters.register(this::checkCaller, AFTER_AUTHENTICATION);
    }

    private void checkOrigin(RoutingContext request) {
        request.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Content-Security-Policy", POLICY)
                .putHeader("Cache-Control", "no-store");
        origins.fault(request.request())
                .ifPresentOrElse(fault -> Refusals.refuse(request, Response.Status.FORBIDDEN, fault), request::next);
    }

    private void checkCaller(RoutingContext request) {
        Optional<SecurityIdentity> identity = Caller.identity(request);
        Optional<String> wrongAudience = identity.flatMap(claims::audienceFault);
        Optional<Rights> rights = signsIn ? identity.map(claims::rights) : Optional.of(Rights.LOCAL);
        String path = String.valueOf(request.request().path());
        if (hidesManagement && request.normalizedPath().matches("/q/(health|metrics).*")) {
            Refusals.refuse(request, Response.Status.NOT_FOUND, "Health and metrics are on the management port");
        } else if (wrongAudience.isPresent()) {
            challenge(request, wrongAudience.get());
        } else if (path.matches(OPEN_PATHS)
                || rights.filter(known -> known.allowSomewhere(Role.VIEWER)).isPresent()) {
            rights.ifPresent(known -> Caller.admit(request, known));
            request.next();
        } else if (identity.isPresent()) {
            Refusals.refuse(request, Response.Status.FORBIDDEN, claims.noRights(identity.get()));
        } else if (path.equals("/")) {
            request.redirect(SignInRoutes.SIGN_IN);
        } else {
            challenge(request, "Send a bearer token, or sign in at " + SignInRoutes.SIGN_IN);
        }
    }

    private static void challenge(RoutingContext request, String cause) {
        request.response().putHeader("WWW-Authenticate", "Bearer");
        Refusals.refuse(request, Response.Status.UNAUTHORIZED, cause);
    }
}
