package io.tundish.web.access;

import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Sends a browser to the identity provider, and on from there once it is back. */
@Singleton
class SignInRoutes {
    private static final String HOME = "/";

    private final boolean signsIn;

    SignInRoutes(@ConfigProperty(name = "quarkus.oidc.auth-server-url") Optional<String> provider) {
        signsIn = provider.isPresent();
    }

    void register(@Observes Router router) {
        router.get(AccessFilter.SIGN_IN).handler(this::signIn);
    }

    private void signIn(RoutingContext request) {
        if (!signsIn
                || (request.user() instanceof QuarkusHttpUser user
                        && !user.getSecurityIdentity().isAnonymous())) {
            request.redirect(HOME);
        } else {
            Objects.requireNonNull(request.<HttpAuthenticator>get(HttpAuthenticator.class.getName()))
                    .sendChallenge(request)
                    .subscribe()
                    .with(sent -> request.end(), request::fail);
        }
    }
}
