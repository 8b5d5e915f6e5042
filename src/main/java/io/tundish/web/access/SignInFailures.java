package io.tundish.web.access;

import io.quarkus.oidc.OIDCException;
import io.quarkus.security.AuthenticationCompletionException;
import io.quarkus.security.AuthenticationFailedException;
import io.tundish.files.Json;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;

/** Gives the cause of each failure that Quarkus meets in a sign-in or a token. Quarkus's own words quote all of a user's claims. */
@Singleton
class SignInFailures {
    /** Quarkus's answer to a script whose session has ended. */
    private static final int SESSION_ENDED = 499;

    private final IdentityProvider provider;

    SignInFailures(IdentityProvider provider) {
        this.provider = provider;
    }

    void register(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).failureHandler(this::explain);
    }

    private void explain(RoutingContext request) {
        Throwable failure = request.failure();
        int status = request.response().getStatusCode();
        boolean ofSignIn = failure instanceof AuthenticationFailedException
                || failure instanceof AuthenticationCompletionException;
        if (!provider.isKnown() && (ofSignIn || failure instanceof OIDCException)) {
            Refusals.refuse(
                    request,
                    Response.Status.SERVICE_UNAVAILABLE,
                    "The identity provider cannot be reached; try again shortly");
        } else if (ofSignIn && status == SESSION_ENDED) {
            Refusals.log(request.request(), Response.Status.UNAUTHORIZED, "The session has ended");
            request.next();
        } else if (ofSignIn && failure != null && status != Response.Status.FOUND.getStatusCode()) {
            Refusals.refuse(request, Response.Status.UNAUTHORIZED, cause(request, failure));
        } else {
            request.next();
        }
    }

    private static String cause(RoutingContext request, Throwable failure) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidJwtException token) {
                return "The token " + fault(token);
            }
            root = cause;
        }
        String error = request.queryParams().get("error");
        if (failure instanceof AuthenticationCompletionException && error != null) {
            return "The identity provider refused the sign-in with " + Json.quoted(error);
        }
        if (failure instanceof AuthenticationCompletionException && root.getMessage() != null) {
            String reason = IdentityProvider.reason(root);
            return "The sign-in could not be completed"
                    + (reason.matches(".*(invalid|unauthorized)_client.*")
                            ? ", since the provider refuses Tundish's client id or secret: "
                            : ": ")
                    + reason;
        }
        return "The token is not a JWT that the identity provider's keys can verify";
    }

    private static String fault(InvalidJwtException token) {
        if (token.hasErrorCode(ErrorCodes.SIGNATURE_INVALID) || token.hasErrorCode(ErrorCodes.SIGNATURE_MISSING)) {
            return "has no valid signature of the identity provider";
        }
        if (token.hasErrorCode(ErrorCodes.EXPIRED)) {
            return "has expired";
        }
        if (token.hasErrorCode(ErrorCodes.ISSUER_INVALID) || token.hasErrorCode(ErrorCodes.ISSUER_MISSING)) {
            return "is from another issuer than the one at QUARKUS_OIDC_AUTH_SERVER_URL; ask for it by that same address";
        }
        if (token.hasErrorCode(ErrorCodes.AUDIENCE_INVALID) || token.hasErrorCode(ErrorCodes.AUDIENCE_MISSING)) {
            return "is meant for another client";
        }
        if (token.hasErrorCode(ErrorCodes.NOT_YET_VALID)) {
            return "is not valid yet; compare the clocks of Tundish and the identity provider";
        }
        return token.hasErrorCode(ErrorCodes.MISCELLANEOUS)
                ? "is malformed, or signed with a key that the identity provider does not list"
                : "lacks a claim that is required, such as exp or iat";
    }
}
