package io.tundish.web.access;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.oidc.common.runtime.OidcCommonUtils;
import io.quarkus.security.identity.SecurityIdentity;
import io.tundish.files.Json;
import io.vertx.core.json.JsonObject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Reads a caller's rights from the access token, which Quarkus has verified in all but its audience. */
@Singleton
public class TokenClaims {
    /**
     * The property by which {@code serve} hands over {@code quarkus.oidc.token.audience}. Quarkus would hold a browser's ID token to it too,
     * whose audience is always the client.
     */
    public static final String AUDIENCE = "tundish.internal.audience";

    private static final int NAMES_SHOWN = 8;

    private final List<String> audiences;
    private final String plantsClaim;

    TokenClaims(AccessSettings settings, @ConfigProperty(name = AUDIENCE) Optional<List<String>> audiences) {
        this.audiences = audiences.orElse(List.of());
        plantsClaim = settings.plantsClaim();
    }

    /** A browser's access token needs no audience, since Tundish itself has fetched it from the provider. */
    Optional<String> audienceFault(SecurityIdentity identity) {
        List<String> given = claim(identity, "aud");
        if (identity.getCredential(IdTokenCredential.class) != null
                || audiences.equals(List.of("any"))
                || given.stream().anyMatch(audiences::contains)) {
            return Optional.empty();
        }
        return Optional.of("The token's audience is " + listed(given) + ", and must hold "
                + String.join(" or ", audiences) + ". In Keycloak, give the calling client an audience mapper");
    }

    Rights rights(SecurityIdentity identity) {
        return Rights.of(
                String.valueOf(identity.getPrincipal().getName()), identity.getRoles(), claim(identity, plantsClaim));
    }

    /** Why a token gives no right at all. It names none of the user's other roles, since it is logged. */
    String noRights(SecurityIdentity identity) {
        return identity.getRoles().stream().anyMatch(role -> role.equals("viewer") || role.equals("planner"))
                ? "Your role names no plant, and your token has no claim " + plantsClaim
                        + ". You need a role such as viewer:PLANT or planner:*"
                : "You have neither the role viewer nor planner for any plant. You need a role such as viewer:PLANT or planner:*";
    }

    private static List<String> claim(SecurityIdentity identity, String name) {
        AccessTokenCredential token = identity.getCredential(AccessTokenCredential.class);
        JsonObject claims = token == null ? null : OidcCommonUtils.decodeJwtContent(token.getToken());
        Object claim = claims == null ? null : claims.getValue(name);
        List<String> values = new ArrayList<>();
        if (claim instanceof Iterable<?> list) {
            list.forEach(value -> values.add(String.valueOf(value)));
        } else if (claim instanceof String value) {
            values.add(value);
        }
        return values;
    }

    private static String listed(List<String> names) {
        return names.isEmpty()
                ? "empty"
                : names.stream().limit(NAMES_SHOWN).map(Json::quoted).collect(Collectors.joining(", "));
    }
}
