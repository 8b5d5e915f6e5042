package io.tundish.stream.sources;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.grid.Hints;
import io.tundish.stream.intake.PlantIds;
import io.tundish.stream.sources.forms.SchemaRegistry;
import io.tundish.stream.topics.Topic;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads and checks {@code tundish.sources.*}. The names hold the user's own words, whose case and punctuation the
 * environment loses, so they are compared without either.
 */
public final class SourceSettingsReader {
    private static final Pattern SETTING =
            Pattern.compile("tundish-sources-([a-z0-9-]+?)-(topic|facts|plant|plant-column"
                    + "|key-is-id|unit|zone|decimal|dates|registry-(?:url|user|password)|columns-.+|closed-when-.+)");

    private final String name;
    private final Map<String, ConfigValue> options;
    private final List<String> faults;

    private SourceSettingsReader(String name, Map<String, ConfigValue> options, List<String> faults) {
        this.name = name;
        this.options = options;
        this.faults = faults;
    }

    /** Every source, by name. {@code topicPrefix} is that of Tundish's own topics. */
    public static List<SourceSettings> read(Config config, String topicPrefix) throws BadInputException {
        List<String> faults = new ArrayList<>();
        Map<String, Map<String, ConfigValue>> bySource = new TreeMap<>();
        for (String property : config.getPropertyNames()) {
            String plain = plain(property);
            Matcher parts = SETTING.matcher(plain);
            if (parts.matches()) {
                bySource.computeIfAbsent(parts.group(1), source -> new TreeMap<>())
                        .merge(
                                parts.group(2),
                                config.getConfigValue(property),
                                (one, other) -> other.getSourceOrdinal() > one.getSourceOrdinal() ? other : one);
            } else if (plain.startsWith("tundish-sources-")) {
                faults.add(Json.printable(property) + ": is not a setting of a source; docs/settings.md lists them");
            }
        }
        // Offsets are stored by topic, so a topic can have only one reader.
        Map<String, String> readers = new HashMap<>();
        Arrays.stream(Topic.values()).forEach(topic -> readers.put(topic.named(topicPrefix), "Tundish itself"));
        List<SourceSettings> sources = new ArrayList<>();
        bySource.forEach(
                (name, options) -> sources.add(new SourceSettingsReader(name, options, faults).source(readers)));
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        return sources;
    }

    /** A name as it is compared: in lower case, with a hyphen for any punctuation. */
    public static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
    }

    private SourceSettings source(Map<String, String> readers) {
        String topic = text("topic").orElse("");
        String other = readers.putIfAbsent(topic, "the source " + name);
        if (!topic.matches("[\\w.-]{1,249}")) {
            fault("topic", topic.isEmpty() ? "is missing" : Json.quoted(topic) + " is not the name of a topic");
        } else if (other != null) {
            fault("topic", topic + " is already used by " + other);
        }
        SourceFacts facts = choice("facts", SourceFacts.values());
        if (text("facts").isEmpty()) {
            fault("facts", "is missing; use orders, outages, supplies or stock");
        }
        if (text("plant").isPresent() == text("plant-column").isPresent()) {
            fault("plant", "give either this or plant-column");
        }
        text("plant").ifPresent(this::checkPlant);
        boolean keyIsId = matching("key-is-id", "true|false", "true or false").equals("true");
        if (keyIsId && (facts == SourceFacts.STOCK || text("plant-column").isPresent())) {
            fault("key-is-id", "an id alone names neither a count of stock, nor a row's plant");
        }
        return new SourceSettings(
                name,
                topic,
                Objects.requireNonNullElse(facts, SourceFacts.ORDERS),
                text("plant").orElse(null),
                text("plant-column").orElse(null),
                facts == null ? Map.of() : columns(facts),
                lists("closed-when"),
                keyIsId,
                matching("unit", "t|kg", "t or kg"),
                zone(),
                Hints.ofValues(choice("decimal", Hints.Decimal.values()), choice("dates", Hints.DateOrder.values())),
                registry());
    }

    private void checkPlant(String plant) {
        try {
            PlantIds.check(SourceSettings.PREFIX + name + ".plant", plant);
        } catch (BadInputException e) {
            faults.addAll(e.faults());
        }
    }

    private Map<String, List<String>> columns(SourceFacts facts) {
        Map<String, List<String>> columns = new HashMap<>();
        lists("columns").forEach((word, titles) -> {
            Optional<Column> field = facts.fields().stream()
                    .filter(column -> Header.key(column.field()).equals(Header.key(word)))
                    .findFirst();
            boolean none = titles.equals(List.of(SourceSettings.NO_COLUMN));
            if (field.isEmpty()) {
                fault(
                        "columns." + word,
                        "is not a field of " + facts.list() + "; those are "
                                + facts.fields().stream().map(Column::field).collect(Collectors.joining(", ")));
            } else if (titles.size() > 1 && !word.equals("id")) {
                fault("columns." + field.get().field(), "only an id can have several columns");
            } else if (none && facts.needs(field.get().field())) {
                fault("columns." + field.get().field(), "needs a column");
            } else {
                columns.put(field.get().field(), none ? List.of() : titles);
            }
        });
        return columns;
    }

    /** The options under a name, each with the values between its commas. */
    private Map<String, List<String>> lists(String group) {
        Map<String, List<String>> lists = new TreeMap<>();
        for (String option : options.keySet()) {
            if (option.startsWith(group + "-")) {
                String word = option.substring(group.length() + 1);
                List<String> values = Arrays.stream(text(option).orElse("").split(",", -1))
                        .map(String::strip)
                        .toList();
                if (values.contains("")) {
                    fault(group + "." + word, "has an empty value");
                }
                lists.put(word, values);
            }
        }
        return lists;
    }

    private @Nullable ZoneId zone() {
        try {
            return text("zone").map(ZoneId::of).orElse(null);
        } catch (DateTimeException e) {
            fault("zone", Json.quoted(text("zone").orElse("")) + " is not a zone such as Europe/Berlin");
            return null;
        }
    }

    /** No fault quotes these settings, since any of them may hold a password. */
    private SchemaRegistry.@Nullable Address registry() {
        if (text("registry-user").isPresent() != text("registry-password").isPresent()) {
            fault("registry-user", "give both this and registry-password, or neither");
        }
        Optional<String> given = text("registry-url");
        Optional<URI> url = given.flatMap(SourceSettingsReader::webAddress);
        if (given.isPresent() && url.isEmpty()) {
            fault(
                    "registry-url",
                    "is not one URL such as http://registry:8081; a login goes in registry-user and registry-password");
        }
        return url.map(found -> new SchemaRegistry.Address(
                        found,
                        text("registry-user").orElse(null),
                        text("registry-password").orElse(null)))
                .orElse(null);
    }

    private static Optional<URI> webAddress(String text) {
        try {
            return Optional.of(new URI(text)).filter(url -> text.matches("https?://[^@?#,]+") && url.getHost() != null);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private <T extends Enum<T>> @Nullable T choice(String option, T[] choices) {
        List<String> words = Arrays.stream(choices).map(Words::of).toList();
        int index = words.indexOf(matching(option, String.join("|", words), String.join(" or ", words)));
        return index < 0 ? null : choices[index];
    }

    /** In lower case, or empty if it is not given. */
    private String matching(String option, String regex, String expected) {
        String value = text(option).orElse("").toLowerCase(Locale.ROOT);
        if (!value.isEmpty() && !value.matches(regex)) {
            fault(option, Json.quoted(value) + " is not " + expected);
        }
        return value;
    }

    private Optional<String> text(String option) {
        return Optional.ofNullable(options.get(option))
                .map(ConfigValue::getValue)
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    private void fault(String option, String cause) {
        faults.add(SourceSettings.PREFIX + name + "." + option + ": " + cause);
    }
}
