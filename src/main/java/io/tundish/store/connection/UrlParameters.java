package io.tundish.store.connection;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.postgresql.PGProperty;

/** Checks that each of a URL's parameters can mean to the reactive driver what it means to JDBC. */
public final class UrlParameters {
    static final String JVM_TRUST = "org.postgresql.ssl.DefaultJavaSSLFactory";
    static final String NO_CHECK = "org.postgresql.ssl.NonValidatingFactory";

    /** @param allowed a pattern for the values that do no harm */
    private record Limit(String name, String allowed, String wayOut) {}

    private static final List<Limit> LIMITS = List.of(
            new Limit(
                    "targetServerType",
                    "any|primary|master|preferPrimary|read-write",
                    "Tundish writes, so list all hosts and it finds the primary"),
            new Limit("readOnly", "false", "Tundish writes, so leave it out"),
            new Limit("replication", "false", "leave it out"),
            new Limit(
                    "sslmode",
                    "disable|allow|prefer|require|verify-ca|verify-full",
                    "use disable, allow, prefer, require, verify-ca or verify-full"),
            new Limit(
                    "sslfactory",
                    "org\\.postgresql\\.ssl\\.(LibPQ|DefaultJavaSSL|NonValidating)Factory",
                    "use sslrootcert, sslcert and sslkey"),
            new Limit("sslhostnameverifier", "", "use sslmode=verify-full, or verify-ca for no check of the name"),
            new Limit("sslpasswordcallback", "", "use sslpassword"),
            new Limit("channelBinding", "disable|prefer", "use sslmode=verify-full"),
            new Limit("gssEncMode", "disable|allow|prefer", "use sslmode=verify-full"),
            new Limit("authenticationPluginClassName", "", "use a password or a client certificate"),
            new Limit("socketFactory", "", "run the maker's proxy beside Tundish, and name its host and port"),
            new Limit("service", "", "name the server and the database as //HOST:PORT/DATABASE"));

    private UrlParameters() {}

    /** Refuses what cannot be honoured, and gives a warning for each parameter that no driver knows. */
    public static List<String> check(String setting, DatabaseUrl url) throws BadInputException {
        List<String> faults = new ArrayList<>();
        for (Limit limit : LIMITS) {
            url.parameter(limit.name())
                    .filter(value -> !value.matches("(?i)" + limit.allowed()))
                    .ifPresent(value -> faults.add(setting + ": " + limit.name() + "=" + Json.quoted(value)
                            + " is not supported; " + limit.wayOut()));
        }
        for (String name : List.of("sslrootcert", "sslcert", "sslkey")) {
            url.parameter(name)
                    .filter(file -> !file.isEmpty()
                            && (name.equals("sslrootcert")
                                    ? url.sslMode().startsWith("verify-")
                                    : !url.sslMode().equals("disable")))
                    .filter(file -> !new File(file).canRead())
                    .ifPresent(file ->
                            faults.add(setting + ": the " + name + " " + Json.quoted(file) + " cannot be read"));
        }
        if (url.sslMode().startsWith("verify-")
                && url.parameter("sslfactory")
                        .filter(name -> name.equals(JVM_TRUST) || name.equals(NO_CHECK))
                        .isEmpty()
                && url.parameter("sslrootcert").isEmpty()
                && !Files.isReadable(ReactiveOptions.file(url, "sslrootcert", "root.crt"))) {
            faults.add(setting + ": sslmode=" + url.sslMode()
                    + " needs the server's CA; add sslrootcert=FILE, or sslfactory=" + JVM_TRUST
                    + " for the JDK's own CAs");
        }
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        return url.parameters().keySet().stream()
                .filter(name -> PGProperty.forName(name) == null)
                .map(name -> setting + ": " + Json.quoted(name)
                        + " is no parameter of PostgreSQL's JDBC driver, and has no effect")
                .toList();
    }
}
