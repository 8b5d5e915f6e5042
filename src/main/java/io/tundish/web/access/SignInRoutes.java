package io.tundish.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.tundish.store.sessions.BrowserSessions;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Sends a browser to the identity provider to sign in or out, and on from there once it is back. */
@Singleton
class SignInRoutes {
    static final String SIGN_IN = "/signin";
    static final String SIGN_OUT = "/signout";

    private static final String HOME = "/";

    /** A longer token would not fit a proxy's headers. Without it, the provider asks the user to confirm. */
    private static final int LONGEST_HINT = 2500;

    private final IdentityProvider provider;
    private final BrowserSessions sessions;
    private final String client;
    private final boolean behindTls;

    SignInRoutes(
            IdentityProvider provider,
            BrowserSessions sessions,
            @ConfigProperty(name = "quarkus.oidc.client-id") Optional<String> client,
            @ConfigProperty(name = "quarkus.oidc.authentication.force-redirect-https-scheme")
                    Optional<Boolean> behindTls) {
        this.provider = provider;
        this.sessions = sessions;
        this.client = client.orElse("");
        this.behindTls = behindTls.orElse(false);
    }

    void register(@Observes Router router) {
        router.get(SIGN_IN).handler(this::signIn);
        router.get(SIGN_OUT).blockingHandler(this::signOut, false);
    }

    private void signIn(RoutingContext request) {
        if (!provider.signsIn() || Caller.identity(request).isPresent()) {
            request.redirect(HOME);
        } else if (request.queryParams().contains("state")) {
            // To send it to the provider again could go on for ever.
            Refusals.refuse(
                    request,
                    Response.Status.UNAUTHORIZED,
                    "The browser came back from the identity provider without Tundish's cookie. The sign-in took"
                            + " over 5 minutes, or cookies are blocked, or a proxy changes the Host header");
        } else {
            Objects.requireNonNull(request.<HttpAuthenticator>get(HttpAuthenticator.class.getName()))
                    .sendChallenge(request)
                    .subscribe()
                    .with(sent -> request.end(), request::fail);
        }
    }

    private void signOut(RoutingContext request) {
        if (!provider.signsIn()) {
            request.redirect(HOME);
            return;
        }
        if ("cross-site".equals(request.request().getHeader("Sec-Fetch-Site"))) {
            Refusals.refuse(
                    request,
                    Response.Status.FORBIDDEN,
                    "Another site has asked to sign you out; use the link below if you want to");
            return;
        }
        Cookie cookie = request.request().getCookie(provider.sessionCookie());
        if (cookie != null) {
            sessions.endWithin(cookie.getValue(), Duration.ZERO);
            request.response()
                    .addCookie(Cookie.cookie(cookie.getName(), "").setPath(HOME).setMaxAge(0));
        }
        provider.signOutUrl()
                .ifPresentOrElse(
                        url -> request.redirect(url + (url.contains("?") ? "&" : "?") + signOutQuery(request)),
                        () -> Refusals.page(
                                request,
                                "Signed out",
                                "You have signed out of Tundish. Your identity provider may still have you signed in."));
    }

    /** The way back is the redirect URI that the provider knows already. */
    private String signOutQuery(RoutingContext request) {
        String back = (behindTls ? "https" : request.request().scheme()) + "://"
                + request.request().authority() + SIGN_IN;
        return "client_id=" + URLEncoder.encode(client, UTF_8) + "&post_logout_redirect_uri="
                + URLEncoder.encode(back, UTF_8)
                + Caller.identity(request)
                        .map(identity -> identity.getCredential(IdTokenCredential.class))
                        .map(IdTokenCredential::getToken)
                        .filter(token -> token.length() <= LONGEST_HINT)
                        .map(token -> "&id_token_hint=" + token)
                        .orElse("");
    }
}
