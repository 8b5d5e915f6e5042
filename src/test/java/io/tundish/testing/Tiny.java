package io.tundish.testing;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.FactWriter;
import io.tundish.files.ProblemFile;
import io.tundish.model.Allocation;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Builds a problem whose cost can be worked out on paper. It starts as three days from 1 March 2027 at midnight UTC,
 * one caster at 100 minutes a heat of 50 t, and grades X, Y and Z of 2 to 4 heats. A tonne costs 1 a day early and 10
 * a day late, 5 as surplus and 20 unmet. A changeover takes 30 minutes and costs 400, plus 10 and 100 for another
 * grade, plus 20 and 200 for another width.
 */
public final class Tiny {
    public static final Instant NOW = Instant.parse("2027-03-01T00:00:00Z");
    public static final int DAY = 1440;

    private static final JsonMapper LENIENT = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();
    private static final String GRADE =
            "minHeats: 2, maxHeats: 4, earlyCost: 1, lateCost: 10, surplusCost: 5, unmetCost: 20";

    private final ObjectNode tree = (ObjectNode) json("""
            {now: '%s', orders: [], fixed: [],
             plant: {id: 'tiny', horizonDays: 3, heatTonnes: 50,
                     grades: [{id: 'X', %2$s}, {id: 'Y', %2$s}, {id: 'Z', %2$s}],
                     casters: [{id: 'C1', minutesPerHeat: 100}],
                     changeover: {base: {minutes: 30, cost: 400}, grade: {minutes: 10, cost: 100}, width: {minutes: 20, cost: 200}}}}
            """.formatted(NOW, GRADE));

    /** JSON with bare names and single quotes. */
    public static JsonNode json(String text) {
        try {
            return LENIENT.readTree(text);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    /** Sets the field at a JSON pointer. */
    public Tiny set(String pointer, String value) {
        int slash = pointer.lastIndexOf('/');
        ((ObjectNode) tree.at(pointer.substring(0, slash))).set(pointer.substring(slash + 1), json(value));
        return this;
    }

    /** Adds an order, named o1, o2 and so on, for a pattern such as X1000. */
    public Tiny order(String pattern, double tonnes, int dueDay, String... moreFields) {
        ArrayNode orders = tree.withArrayProperty("orders");
        orders.add(json("{id: 'o%d', grade: '%s', widthMm: %s, tonnes: %s, due: '%s' %s}"
                .formatted(
                        orders.size() + 1,
                        pattern.substring(0, 1),
                        pattern.substring(1),
                        tonnes,
                        date(dueDay),
                        Arrays.stream(moreFields).map(field -> ", " + field).collect(Collectors.joining()))));
        return this;
    }

    /**
     * Adds a melt shop. Every heat takes 40 minutes at the converter BOF, and one of Y then 90 at the degasser RH. A
     * transfer takes 10 minutes, and a ladle may then wait for 30, at 1 a minute.
     */
    public Tiny meltShop() {
        return set("/plant/meltShop", """
                {stations: [{id: 'BOF', stage: 'converter'}, {id: 'RH', stage: 'degasser'}],
                 routes: [{grades: ['Y'], steps: [{stage: 'converter', minutes: 40}, {stage: 'degasser', minutes: 90}]},
                          {steps: [{stage: 'converter', minutes: 40}]}],
                 transferMinutes: 10, maxWaitMinutes: 30, waitCost: 1}""");
    }

    public Tiny fixed(Sequence sequence) {
        tree.withArrayProperty("fixed").add(new FactWriter(ZoneOffset.UTC).sequence(sequence));
        return this;
    }

    public Tiny outage(int from, int to, String fields) {
        ArrayNode outages = tree.withArrayProperty("outages");
        outages.add(json(
                "{id: 'stop%d', from: '%s', to: '%s', %s}".formatted(outages.size() + 1, at(from), at(to), fields)));
        return this;
    }

    public ObjectNode tree() {
        return tree;
    }

    public Problem problem() {
        try {
            return ProblemFile.read(tree);
        } catch (BadInputException bad) {
            throw new AssertionError(bad);
        }
    }

    public static LocalDate date(int day) {
        return LocalDate.ofInstant(NOW, ZoneOffset.UTC).plusDays(day - 1L);
    }

    public static Instant at(int minute) {
        return NOW.plus(Duration.ofMinutes(minute));
    }

    /** A sequence on C1 at 100 minutes a heat, of segments such as 2X1000: two heats of X at 1000 mm. */
    public static Sequence cast(String id, int start, String... segments) {
        List<Segment> parsed = Arrays.stream(segments)
                .map(text -> new Segment(
                        new Pattern(text.substring(1, 2), Integer.parseInt(text.substring(2))), text.charAt(0) - '0'))
                .toList();
        return new Sequence(
                id,
                "C1",
                at(start),
                at(start + 100 * parsed.stream().mapToInt(Segment::heats).sum()),
                parsed);
    }

    public static Allocation give(String order, String sequence, double tonnes) {
        return new Allocation(order, sequence, Math.round(tonnes * Tonnes.KG));
    }
}
