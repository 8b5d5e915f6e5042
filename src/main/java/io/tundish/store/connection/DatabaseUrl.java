package io.tundish.store.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.files.BadInputException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A database's address, read from a JDBC URL or from the reactive driver's. The parameters have JDBC's names. */
public record DatabaseUrl(List<Host> hosts, String database, Map<String, String> parameters) {
    /** The property by which {@code serve} hands the URL of the service's own work to the store. */
    public static final String PROPERTY = "tundish.internal.database-url";

    private static final String USUAL_PORT = "5432";
    private static final String SCHEME = "(?:jdbc:|vertx-reactive:)?postgres(?:ql)?:";
    private static final Pattern URL = Pattern.compile(SCHEME + "(?://([^/?]*)/)?([^/?]*)(?:\\?(.*))?");
    private static final Pattern HOST = Pattern.compile("(\\[[0-9A-Fa-f:.]+]|[\\w.-]+)(?::(\\d+))?");
    private static final Map<String, String> LIBPQ_NAMES = Map.of(
            "hostaddr",
            "host",
            "application_name",
            "ApplicationName",
            "search_path",
            "currentSchema",
            "target_session_attrs",
            "targetServerType");

    /** A server. The name of an IPv6 address has its brackets. */
    public record Host(String name, int port) {
        @Override
        public String toString() {
            return name + ":" + port;
        }
    }

    /** A fault names the {@code setting}, and never shows its value, which may hold a password. */
    public static DatabaseUrl parse(String setting, String text) throws BadInputException {
        List<DatabaseUrl> urls = new ArrayList<>();
        for (String one : text.strip().split(",(?=" + SCHEME + ")", -1)) {
            urls.add(parseOne(setting, one));
        }
        DatabaseUrl first = urls.get(0);
        if (!urls.stream()
                .allMatch(url -> url.database.equals(first.database) && url.parameters.equals(first.parameters))) {
            throw new BadInputException(
                    setting + " lists URLs that differ in more than their servers; write them as one,"
                            + " as in postgresql://HOST:PORT,HOST:PORT/DATABASE");
        }
        return new DatabaseUrl(
                urls.stream().flatMap(url -> url.hosts.stream()).toList(), first.database, first.parameters);
    }

    private static DatabaseUrl parseOne(String setting, String text) throws BadInputException {
        Matcher url = URL.matcher(text);
        BadInputException malformed = new BadInputException(setting + " must look like "
                + (setting.contains("JDBC") ? "jdbc:" : "")
                + "postgresql://HOST:PORT/DATABASE, with commas between several hosts;"
                + " the user and password go in QUARKUS_DATASOURCE_USERNAME and QUARKUS_DATASOURCE_PASSWORD");
        if (!url.matches()) {
            throw malformed;
        }
        try {
            Map<String, String> parameters = parameters(Objects.requireNonNullElse(url.group(3), ""));
            // Both drivers let these parameters replace the parts before them.
            String database =
                    Objects.requireNonNullElse(parameters.remove("dbname"), URLDecoder.decode(url.group(2), UTF_8));
            String port = parameters.remove("port");
            String addresses = Stream.of(parameters.remove("host"), url.group(1))
                    .filter(given -> given != null && !given.isEmpty())
                    .findFirst()
                    .orElse("localhost");
            List<Host> hosts = new ArrayList<>();
            for (String address : addresses.split(",", -1)) {
                Matcher host = HOST.matcher(address);
                if (!host.matches()) {
                    throw malformed;
                }
                String number = port != null ? port : Objects.requireNonNullElse(host.group(2), USUAL_PORT);
                if (!number.matches("\\d{1,5}") || Integer.parseInt(number) > 65535) {
                    throw malformed;
                }
                hosts.add(new Host(host.group(1), Integer.parseInt(number)));
            }
            return new DatabaseUrl(hosts, database, parameters);
        } catch (IllegalArgumentException badEscape) {
            throw new BadInputException(setting + " has a % that starts no escape; write it as %25");
        }
    }

    private static Map<String, String> parameters(String query) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()) {
                parameters.put(
                        LIBPQ_NAMES.getOrDefault(parts[0], parts[0]),
                        parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
            }
        }
        return parameters;
    }

    public Optional<String> parameter(String name) {
        return Optional.ofNullable(parameters.get(name));
    }

    /** With these parameters in place of any of the same names. */
    public DatabaseUrl with(Map<String, String> more) {
        Map<String, String> all = new LinkedHashMap<>(parameters);
        all.putAll(more);
        return new DatabaseUrl(hosts, database, all);
    }

    DatabaseUrl at(Host host) {
        return new DatabaseUrl(List.of(host), database, parameters);
    }

    /** As JDBC decides it. */
    String sslMode() {
        boolean ssl = parameter("ssl")
                .filter(value -> value.isEmpty() || value.equalsIgnoreCase("true"))
                .isPresent();
        return parameter("sslmode").orElse(ssl ? "verify-full" : "prefer").toLowerCase(Locale.ROOT);
    }

    public String jdbc() {
        return "jdbc:postgresql://" + address() + "/" + URLEncoder.encode(database, UTF_8)
                + (parameters.isEmpty() ? "" : "?")
                + parameters.entrySet().stream()
                        .map(parameter -> parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                        .collect(Collectors.joining("&"));
    }

    /** The first host in the reactive driver's form. {@link ReactiveOptions} puts in the real one, and the parameters. */
    public String reactive() {
        return "postgresql://" + hosts.get(0) + "/"
                + URLEncoder.encode(database, UTF_8).replace("+", "%20");
    }

    public String address() {
        return hosts.stream().map(Host::toString).collect(Collectors.joining(","));
    }

    /** Without the parameters, which may hold a password. */
    @Override
    public String toString() {
        return address() + "/" + database;
    }
}
