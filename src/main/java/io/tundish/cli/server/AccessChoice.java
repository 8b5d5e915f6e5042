package io.tundish.cli.server;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.web.access.Addresses;
import io.tundish.web.access.TokenClaims;
import java.util.Map;

/** Decides, before anything starts, whether the service signs users in, and whether it may listen where it is told to. */
final class AccessChoice {
    private AccessChoice() {}

    /** The settings that follow from the choice. */
    static Map<String, String> settings(String host, Settings given) throws BadInputException {
        if (given.get("quarkus.oidc.auth-server-url").isPresent()) {
            String client = given.get("quarkus.oidc.client-id")
                    .orElseThrow(() -> new BadInputException(
                            "QUARKUS_OIDC_AUTH_SERVER_URL is set, but not QUARKUS_OIDC_CLIENT_ID"));
            // Without an audience, a token for any other application of the same provider would pass.
            return Map.of(
                    "quarkus.oidc.tenant-enabled",
                    "true",
                    "quarkus.oidc.token.audience",
                    "",
                    TokenClaims.AUDIENCE,
                    given.get("quarkus.oidc.token.audience").orElse(client));
        }
        if (!Addresses.isLoopback(host)
                && given.get("tundish.access.open")
                        .filter("true"::equalsIgnoreCase)
                        .isEmpty()) {
            throw new BadInputException("QUARKUS_HTTP_HOST is " + Json.quoted(host)
                    + ", where others can reach it, but there is no sign-in;"
                    + " set QUARKUS_OIDC_AUTH_SERVER_URL and QUARKUS_OIDC_CLIENT_ID,"
                    + " or TUNDISH_ACCESS_OPEN=true to let all who reach it read and change every plant");
        }
        return Map.of();
    }
}
