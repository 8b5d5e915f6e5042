package io.tundish.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.model.Tonnes;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of one JSON object as typed values. A fault is noted with its path and answered with a stand-in, so
 * that reading goes on; the result is of use only if {@link Faults} stays empty. A null counts as left out.
 */
public final class Fields {
    public static final int MAX_ID_LENGTH = 200;
    static final double MAX_TONNES = 1e9;
    static final double MAX_COST = 1e12;
    private static final int LAST_YEAR = 9999;

    private final JsonNode node;
    private final String path;
    private final Faults faults;
    private final boolean forgiving;
    private final Set<String> asked = new HashSet<>();
    private final Map<String, JsonNode> replaced = new HashMap<>();

    private Fields(JsonNode node, String path, Faults faults, boolean forgiving) {
        this.forgiving = forgiving;
        this.node = node;
        this.path = path;
        this.faults = faults;
    }

    /** Reads an object, and notes the fields that the reader never asked for as unknown. */
    public static <T> T read(JsonNode node, String path, Faults faults, Function<Fields, T> reader) {
        return read(node, path, faults, false, reader);
    }

    /** The same for an ERP's event, in which a field's name may have any case, and a name may be padded with spaces. */
    public static <T> T readForgiving(JsonNode node, String path, Faults faults, Function<Fields, T> reader) {
        return read(node, path, faults, true, reader);
    }

    private static <T> T read(
            JsonNode node, String path, Faults faults, boolean forgiving, Function<Fields, T> reader) {
        if (!node.isObject()) {
            faults.add(path, "must be an object, not " + Json.shown(node));
        }
        Fields fields = new Fields(node, path, faults, forgiving);
        T value = reader.apply(fields);
        fields.unasked().forEach(name -> faults.unknownField(fields.pathOf(name)));
        return value;
    }

    public String path() {
        return path;
    }

    public Faults faults() {
        return faults;
    }

    public boolean has(String name) {
        JsonNode value = value(name);
        return !value.isMissingNode() && !value.isNull();
    }

    /** A field as it was written, which is missing if it is left out. */
    public JsonNode value(String name) {
        String written = asWritten(name);
        asked.add(written);
        return replaced.getOrDefault(name, node.path(written));
    }

    /** Has a field read as this value from now on. */
    public void replace(String name, JsonNode value) {
        replaced.put(name, value);
    }

    /** The fields that no reader has asked for so far. */
    public List<String> unasked() {
        return names().stream().filter(name -> !asked.contains(name)).toList();
    }

    private String asWritten(String name) {
        if (!forgiving || node.has(name)) {
            return name;
        }
        String found = null;
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (field.getKey().equalsIgnoreCase(name)) {
                if (found != null) {
                    fault(name, "is given twice, as " + Json.quoted(found) + " and as " + Json.quoted(field.getKey()));
                }
                found = field.getKey();
            }
        }
        return found == null ? name : found;
    }

    public void fault(String name, String cause) {
        faults.add(pathOf(name), cause);
    }

    /** Whether none of these fields has a fault, so that comparing their values means something. */
    public boolean sound(String... names) {
        return Arrays.stream(names).noneMatch(name -> faults.covers(pathOf(name)));
    }

    /** The value of a field that may be left out, as in {@code optional("group", fields::id)}. */
    public <T> @Nullable T optional(String name, Function<String, T> read) {
        return has(name) ? read.apply(name) : null;
    }

    public <T> T orElse(String name, Function<String, T> read, T otherwise) {
        return has(name) ? read.apply(name) : otherwise;
    }

    /** A name: text of limited length with no control characters. */
    public String id(String name) {
        JsonNode value = required(name);
        String text = forgiving ? value.asText().strip() : value.asText();
        if (!value.isTextual()) {
            return wrong(name, "is not text; put it in quotes", "");
        } else if (text.isBlank()) {
            return wrong(name, "is empty", "");
        } else if (text.length() > MAX_ID_LENGTH) {
            return wrong(name, "is longer than " + MAX_ID_LENGTH + " characters", "");
        } else if (!text.codePoints().allMatch(Json::isPrintable)) {
            return wrong(name, "holds a control character", "");
        }
        return text;
    }

    /** The names of an object whose fields the user names, each held to the rules of {@link #id}. */
    public List<String> keys() {
        names().forEach(name -> new Fields(Json.object().put(name, name), path, faults, false).id(name));
        return names();
    }

    /** One of some constants, by the name that users write. */
    <E extends Enum<E>> E choice(String name, E[] constants) {
        String text = required(name).asText();
        return Arrays.stream(constants)
                .filter(constant -> Words.of(constant).equalsIgnoreCase(text))
                .findFirst()
                .orElseGet(() -> wrong(
                        name,
                        "is not " + Arrays.stream(constants).map(Words::of).collect(Collectors.joining(" or ")),
                        constants[0]));
    }

    public boolean flag(String name) {
        JsonNode value = required(name);
        return value.isBoolean() ? value.asBoolean() : wrong(name, "is not true or false", false);
    }

    /** A number from zero to {@code most}. */
    public double number(String name, double most) {
        JsonNode value = required(name);
        if (!value.isNumber()) {
            return wrong(
                    name,
                    value.isTextual() ? "is text, not a number; write it like 12.5, without quotes" : "is not a number",
                    0.0);
        } else if (value.asDouble() < 0) {
            return wrong(name, "is negative", 0.0);
        } else if (value.asDouble() > most) {
            return wrong(name, "is above the limit of " + (long) most, 0.0);
        }
        return value.asDouble() + 0.0; // -0.0 becomes 0.0, so that equal facts are equal records
    }

    public double cost(String name) {
        return number(name, MAX_COST);
    }

    public int whole(String name, int least, int most) {
        double value = number(name, most);
        if (value != Math.rint(value)) {
            return wrong(name, "is not a whole number", least);
        }
        return value < least ? wrong(name, "must be at least " + least, least) : (int) value;
    }

    /** Any whole number that is not negative and fits in 64 bits, such as a version. */
    public long wholeLong(String name) {
        JsonNode value = required(name);
        boolean whole = value.isNumber()
                && value.canConvertToExactIntegral()
                && value.canConvertToLong()
                && value.asLong() >= 0;
        return whole ? value.asLong() : wrong(name, "is not a whole number from 0 to " + Long.MAX_VALUE, 0L);
    }

    /** Tonnes, as whole kilograms. The noise of a binary fraction, as in 0.30000000000000004, is forgiven. */
    public long kg(String name) {
        double kg = number(name, MAX_TONNES) * Tonnes.KG;
        return Math.abs(kg - Math.rint(kg)) < 1e-3 ? Math.round(kg) : wrong(name, "has more than three decimals", 0L);
    }

    public LocalDate date(String name) {
        return parsed(name, "a date such as 2026-03-02", LocalDate.EPOCH, text -> {
            LocalDate date = LocalDate.parse(text);
            checkYear(date.getYear());
            return date;
        });
    }

    /** A time with an offset, to any precision. Databases write a space for the T, and strftime +0100 for +01:00. */
    public Instant instant(String name) {
        return parsed(name, "a time with an offset, such as 2026-03-02T06:00:00+01:00", Instant.EPOCH, text -> {
            OffsetDateTime time =
                    OffsetDateTime.parse(text.replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
            checkYear(time.getYear());
            return time.toInstant();
        });
    }

    /** A time with an offset, in whole minutes. */
    public Instant minute(String name) {
        Instant time = instant(name);
        return time.truncatedTo(ChronoUnit.MINUTES).equals(time) ? time : wrong(name, "is not a whole minute", time);
    }

    public <T> T object(String name, Function<Fields, T> reader) {
        return read(required(name), pathOf(name), faults, forgiving, reader);
    }

    /** A list of objects; empty if it is left out. */
    public <T> List<T> list(String name, Function<Fields, T> reader) {
        return entries(
                name, (entry, index) -> read(entry, pathOf(name) + "[" + index + "]", faults, forgiving, reader));
    }

    /** A list of whole numbers; empty if it is left out. */
    List<Integer> wholeList(String name, int least, int most) {
        return entries(name, (entry, index) -> {
            String place = name + "[" + index + "]";
            return new Fields(Json.object().set(place, entry), path, faults, false).whole(place, least, most);
        });
    }

    /** A list of names; empty if it is left out. */
    List<String> idList(String name) {
        return entries(name, (entry, index) -> {
            String place = name + "[" + index + "]";
            return new Fields(Json.object().set(place, entry), path, faults, forgiving).id(place);
        });
    }

    private <T> List<T> entries(String name, BiFunction<JsonNode, Integer, T> reader) {
        if (!has(name)) {
            return List.of();
        }
        JsonNode value = value(name);
        if (!value.isArray()) {
            fault(name, "must be a list, not " + Json.shown(value));
            return List.of();
        }
        int most = Limits.ofList(name);
        if (value.size() > most) {
            fault(name, "has " + value.size() + " entries; the limit is " + most);
            return List.of();
        }
        List<T> items = new ArrayList<>(value.size());
        for (int i = 0; i < value.size() && !faults.full(); i++) {
            items.add(reader.apply(value.get(i), i));
        }
        return items;
    }

    /** A list in which no two objects have the same key. The key is made of the fields named, and shown in the fault. */
    <T> List<T> uniqueList(String name, Function<Fields, T> reader, Function<T, String> key, String... keyFields) {
        Map<String, String> firstAt = new HashMap<>();
        return list(name, item -> {
            T value = reader.apply(item);
            String first = item.sound(keyFields) ? firstAt.putIfAbsent(key.apply(value), item.path()) : null;
            if (first != null) {
                item.fault(keyFields[0], key.apply(value) + " is already at " + first);
            }
            return value;
        });
    }

    public <T> List<T> listById(String name, Function<Fields, T> reader, Function<T, String> id) {
        return uniqueList(name, reader, item -> '"' + id.apply(item) + '"', "id");
    }

    <T> T parsed(String name, String expected, T standIn, Function<String, T> parse) {
        JsonNode value = required(name);
        try {
            return parse.apply(value.isTextual() ? value.asText() : "");
        } catch (DateTimeException unreadable) {
            return wrong(name, "is not " + expected, standIn);
        }
    }

    List<String> names() {
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    private static void checkYear(int year) {
        if (year < 1 || year > LAST_YEAR) {
            throw new DateTimeException("the year needs four digits");
        }
    }

    private JsonNode required(String name) {
        if (!has(name)) {
            fault(name, "is missing");
        }
        return value(name);
    }

    private <T> T wrong(String name, String cause, T standIn) {
        fault(name, Json.shown(value(name)) + " " + cause);
        return standIn;
    }

    private String pathOf(String name) {
        return Faults.at(path, name.chars().allMatch(Json::isPrintable) ? name : Json.printable(name));
    }
}
