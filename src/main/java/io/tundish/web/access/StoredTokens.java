package io.tundish.web.access;

import io.quarkus.oidc.AuthorizationCodeTokens;
import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TokenStateManager;
import io.quarkus.oidc.runtime.CodeAuthenticationMechanism;
import io.quarkus.security.AuthenticationFailedException;
import io.smallrye.mutiny.Uni;
import io.tundish.store.StoreUnavailableException;
import io.tundish.store.sessions.BrowserSessions;
import io.tundish.web.ErrorMapper;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Objects;

/**
 * Keeps a browser's tokens in the database, and only a short key in its cookie. A provider's tokens outgrow the 4 KB of headers that proxies
 * allow by default. Quarkus encrypts them before they come here.
 */
@Singleton
@Alternative
@Priority(1)
class StoredTokens implements TokenStateManager {
    /** A refresh replaces the session, while other requests with the old cookie are on their way. */
    private static final Duration GRACE = Duration.ofSeconds(30);

    private final BrowserSessions sessions;

    StoredTokens(BrowserSessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public Uni<String> createTokenState(
            RoutingContext request,
            OidcTenantConfig config,
            AuthorizationCodeTokens tokens,
            OidcRequestContext<String> worker) {
        String stored = JsonObject.of(
                        "id",
                        tokens.getIdToken(),
                        "access",
                        tokens.getAccessToken(),
                        "refresh",
                        tokens.getRefreshToken(),
                        "expiresIn",
                        tokens.getAccessTokenExpiresIn())
                .encode();
        long seconds = Objects.requireNonNull(request.<Long>get(CodeAuthenticationMechanism.SESSION_MAX_AGE_PARAM));
        return orUnavailable(request, worker.runBlocking(() -> sessions.open(stored, Duration.ofSeconds(seconds))));
    }

    @Override
    public Uni<AuthorizationCodeTokens> getTokens(
            RoutingContext request,
            OidcTenantConfig config,
            String cookie,
            OidcRequestContext<AuthorizationCodeTokens> worker) {
        return orUnavailable(request, worker.runBlocking(() -> {
            JsonObject tokens = new JsonObject(sessions.tokens(cookie)
                    .orElseThrow(() -> new AuthenticationFailedException("The session has ended")));
            return new AuthorizationCodeTokens(
                    tokens.getString("id"),
                    tokens.getString("access"),
                    tokens.getString("refresh"),
                    tokens.getLong("expiresIn"));
        }));
    }

    @Override
    public Uni<Void> deleteTokens(
            RoutingContext request, OidcTenantConfig config, String cookie, OidcRequestContext<Void> worker) {
        return orUnavailable(request, worker.runBlocking(() -> {
            sessions.endWithin(cookie, GRACE);
            return null;
        }));
    }

    /** Quarkus takes any failure for the session's end, so without the database the request is answered here, and the cookie stays. */
    private static <T> Uni<T> orUnavailable(RoutingContext request, Uni<T> step) {
        return step.onFailure(StoreUnavailableException.class).recoverWithUni(() -> {
            Refusals.answer(request, Response.Status.SERVICE_UNAVAILABLE, ErrorMapper.NO_DATABASE);
            return Uni.createFrom().nothing();
        });
    }
}
