package io.tundish.web.access;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.common.runtime.OidcCommonUtils;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.tundish.board.Assets;
import io.tundish.web.ProblemDetails;
import io.tundish.web.health.ManagementPort;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Every request passes here first. Only health, metrics and the sign-in are open to a caller with no role. */
@Singleton
class AccessFilter {
    static final String SIGN_IN = "/signin";

    /** Quarkus authenticates between these two. */
    private static final int FIRST = 1000;

    private static final int AFTER_AUTHENTICATION = 50;
    private static final String OPEN_PATHS = "/q/health(/(live|ready|started))?|/q/metrics|" + SIGN_IN;

    private static final String POLICY = "default-src 'self'; script-src 'self' " + Assets.importMapHash()
            + "; frame-ancestors 'none'; base-uri 'none'; form-action 'self'";

    private final boolean signsIn;
    private final boolean hidesManagement;
    private final OriginCheck origins;
    private final String plantsClaim;

    AccessFilter(
            AccessSettings settings,
            @ConfigProperty(name = "quarkus.http.host") String host,
            @ConfigProperty(name = "quarkus.oidc.auth-server-url") Optional<String> provider,
            ManagementPort management) {
        hidesManagement = management.isOpen();
        signsIn = provider.isPresent();
        origins = new OriginCheck(host, signsIn, settings.hosts());
        plantsClaim = settings.plantsClaim();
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
                .ifPresentOrElse(fault -> refuse(request, Response.Status.FORBIDDEN, fault), request::next);
    }

    private void checkCaller(RoutingContext request) {
        Optional<Rights> rights = signsIn ? rightsOf(request) : Optional.of(Rights.LOCAL);
        rights.ifPresent(known -> Caller.admit(request, known));
        String path = String.valueOf(request.request().path());
        if (hidesManagement && request.normalizedPath().matches("/q/(health|metrics).*")) {
            refuse(request, Response.Status.NOT_FOUND, "Health and metrics are on the management port");
        } else if (path.matches(OPEN_PATHS)
                || rights.filter(known -> known.allowSomewhere(Role.VIEWER)).isPresent()) {
            request.next();
        } else if (rights.isPresent()) {
            refuse(request, Response.Status.FORBIDDEN, "You have neither the role viewer nor planner for any plant");
        } else if (path.equals("/")) {
            request.redirect(SIGN_IN);
        } else {
            request.response().putHeader("WWW-Authenticate", "Bearer");
            refuse(request, Response.Status.UNAUTHORIZED, "Send a bearer token, or sign in at " + SIGN_IN);
        }
    }

    private Optional<Rights> rightsOf(RoutingContext request) {
        if (!(request.user() instanceof QuarkusHttpUser user)
                || user.getSecurityIdentity().isAnonymous()) {
            return Optional.empty();
        }
        SecurityIdentity identity = user.getSecurityIdentity();
        return Optional.of(
                Rights.of(String.valueOf(identity.getPrincipal().getName()), identity.getRoles(), plants(identity)));
    }

    /** Quarkus has verified the access token, since the roles come from it. */
    private List<String> plants(SecurityIdentity identity) {
        AccessTokenCredential token = identity.getCredential(AccessTokenCredential.class);
        JsonObject claims = token == null ? null : OidcCommonUtils.decodeJwtContent(token.getToken());
        Object claim = claims == null ? null : claims.getValue(plantsClaim);
        List<String> plants = new ArrayList<>();
        if (claim instanceof Iterable<?> list) {
            list.forEach(plant -> plants.add(String.valueOf(plant)));
        } else if (claim instanceof String plant) {
            plants.add(plant);
        }
        return plants;
    }

    private static void refuse(RoutingContext request, Response.Status status, String detail) {
        var unused = request.response()
                .setStatusCode(status.getStatusCode())
                .putHeader("Content-Type", ProblemDetails.MEDIA_TYPE)
                .end(JsonObject.mapFrom(new ProblemDetails(
                                "about:blank", status.getReasonPhrase(), status.getStatusCode(), detail))
                        .encode());
    }
}
