package io.tundish.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tundish.embedded.Ports;
import io.tundish.files.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Map;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** A small OpenID Connect provider on loopback. It signs in whoever comes, with the claims that the test has chosen. */
final class Issuer implements AutoCloseable {
    static final String CLIENT_SECRET = "the-secret-of-the-client-long-enough-for-a-key";

    private final RsaJsonWebKey key = newKey();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    /** Those of the next browser to sign in. */
    volatile String claims = "";

    Issuer() throws IOException {
        server.createContext(
                "/.well-known/openid-configuration",
                exchange -> answer(
                        exchange,
                        "{'issuer':'%1$s','jwks_uri':'%1$s/keys','authorization_endpoint':'%1$s/authorize','token_endpoint':'%1$s/token'}"
                                .formatted(url())));
        server.createContext("/keys", exchange -> answer(exchange, new JsonWebKeySet(key).toJson()));
        server.createContext(
                "/token",
                exchange -> answer(
                        exchange,
                        "{'token_type':'Bearer','expires_in':3600,'id_token':'%s','access_token':'%s'}"
                                .formatted(token(""), token(claims))));
        server.createContext("/authorize", exchange -> {
            exchange.getResponseHeaders()
                    .add(
                            "Location",
                            parameter(exchange, "redirect_uri") + "?code=1&state=" + parameter(exchange, "state"));
            exchange.sendResponseHeaders(302, -1);
            exchange.close();
        });
        server.start();
    }

    String url() {
        return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort();
    }

    Map<String, String> settings() {
        return Map.of(
                "QUARKUS_OIDC_AUTH_SERVER_URL",
                url(),
                "QUARKUS_OIDC_CLIENT_ID",
                "tundish",
                "QUARKUS_OIDC_CREDENTIALS_SECRET",
                CLIENT_SECRET);
    }

    /** {@code more} are claims that add to the usual ones, or replace them. */
    String token(String more) {
        return signed(key, more);
    }

    String forgedToken(String more) {
        return signed(newKey(), more);
    }

    private String signed(RsaJsonWebKey with, String more) {
        long now = Instant.now().getEpochSecond();
        ObjectNode payload = Json.object()
                .put("iss", url())
                .put("aud", "tundish")
                .put("sub", "1")
                .put("preferred_username", "tester")
                .put("iat", now)
                .put("exp", now + 3600);
        JsonWebSignature signature = new JsonWebSignature();
        signature.setPayload(
                payload.setAll((ObjectNode) Contract.json("{" + more + "}")).toString());
        signature.setKey(with.getPrivateKey());
        signature.setKeyIdHeaderValue(with.getKeyId());
        signature.setAlgorithmHeaderValue("RS256");
        try {
            return signature.getCompactSerialization();
        } catch (JoseException e) {
            throw new AssertionError(e);
        }
    }

    private static RsaJsonWebKey newKey() {
        try {
            RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
            key.setKeyId("1");
            return key;
        } catch (JoseException e) {
            throw new AssertionError(e);
        }
    }

    private static String parameter(HttpExchange exchange, String name) {
        return URLDecoder.decode(
                exchange.getRequestURI().getRawQuery().replaceFirst("(.*&|^)" + name + "=([^&]*).*", "$2"), UTF_8);
    }

    private static void answer(HttpExchange exchange, String json) throws IOException {
        byte[] body = json.replace('\'', '"').getBytes(UTF_8);
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(200, body.length);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
