package io.tundish.stream.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.tundish.facts.RawRecord;
import io.tundish.files.BadInputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A source called erp, which tells what it makes of records as {@code source try} does. JSON has single quotes here. */
record TestSource(SourceSettings settings) {
    static final Instant NOW = Instant.parse("2027-03-01T06:00:00Z");

    /** Orders for the plant works, unless one of the {@code OPTION=VALUE} says otherwise. */
    static TestSource with(String... options) throws BadInputException {
        Map<String, String> all = new HashMap<>(Map.of("topic", "erp.lines", "facts", "orders", "plant", "works"));
        for (String option : options) {
            all.put(option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
        }
        Map<String, String> properties = new HashMap<>();
        all.forEach((option, value) -> properties.put("tundish.sources.erp." + option, value));
        var config = new SmallRyeConfigBuilder()
                .withSources(new PropertiesConfigSource(properties, "test", 100))
                .build();
        return new TestSource(SourceSettingsReader.read(config, "tundish.").get(0));
    }

    static byte[] bytes(String json) {
        return json == null ? null : json.replace('\'', '"').getBytes(UTF_8);
    }

    static RawRecord record(long offset, byte[] key, byte[] value) {
        return new RawRecord(new RawRecord.Source("erp.lines", 0), offset, key, value, List.of());
    }

    String read(String value) {
        return read(null, bytes(value));
    }

    String read(byte[] key, byte[] value) {
        return String.join("\n", lines(List.of(record(0, key, value))));
    }

    /** Keys and values in turn. */
    List<String> readAll(String... keysAndValues) {
        List<RawRecord> records = new ArrayList<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            records.add(record(i / 2, bytes(keysAndValues[i]), bytes(keysAndValues[i + 1])));
        }
        return lines(records);
    }

    private List<String> lines(List<RawRecord> records) {
        return SourceTrial.of(settings, records, NOW).records().stream()
                .map(line -> line.substring(line.indexOf(": ") + 2).replace('"', '\''))
                .toList();
    }
}
