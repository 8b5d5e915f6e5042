package io.tundish.web.access;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Refuses what another web site has a browser send: by a name of its own that leads here, or straight from its pages. */
final class OriginCheck {
    private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]", "::1");

    private final Set<String> names = new HashSet<>(LOOPBACK);
    private final boolean anyName;

    /** Off loopback the service cannot know its names, unless they are set. */
    OriginCheck(String listensOn, boolean signsIn, Optional<List<String>> hosts) {
        hosts.orElse(List.of()).forEach(host -> names.add(host.toLowerCase(Locale.ROOT)));
        names.add(listensOn);
        anyName = hosts.isEmpty() && (signsIn || !Addresses.isLoopback(listensOn));
    }

    Optional<String> fault(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        if (authority == null || !(anyName || names.contains(authority.host().toLowerCase(Locale.ROOT)))) {
            return Optional.of(
                    "The Host header names another service; tundish.access.hosts lists the names that are allowed");
        }
        String origin = request.getHeader("Origin");
        String own = authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
        return origin == null
                        || withoutUsualPort(origin.replaceFirst("^https?://", ""))
                                .equalsIgnoreCase(withoutUsualPort(own))
                ? Optional.empty()
                : Optional.of("The request comes from a page of another origin");
    }

    private static String withoutUsualPort(String authority) {
        return authority.replaceFirst(":(80|443)$", "");
    }
}
