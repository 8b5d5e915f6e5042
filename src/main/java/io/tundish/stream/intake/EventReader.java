package io.tundish.stream.intake;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.FactNotes;
import io.tundish.facts.HeatReport;
import io.tundish.facts.JsonText;
import io.tundish.facts.ProductionReport;
import io.tundish.facts.WholeList;
import io.tundish.files.FactReader;
import io.tundish.files.FactWriter;
import io.tundish.files.Field;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.files.OrderFields;
import io.tundish.files.PlantReader;
import io.tundish.files.PlantWriter;
import io.tundish.model.Plant;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import io.tundish.stream.topics.Topic;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/** Reads one object of a payload as the fact that it states, in the one form in which it is stored. */
final class EventReader {
    private static final FactWriter WRITER = new FactWriter(ZoneOffset.UTC);
    private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59Z");

    private final Topic topic;
    private final String plant;
    private final Instant now;

    EventReader(Topic topic, String plant, Instant now) {
        this.topic = topic;
        this.plant = plant;
        // PostgreSQL keeps microseconds, and a fact must equal its stored self.
        this.now = now.truncatedTo(ChronoUnit.MICROS);
    }

    /** Empty once the record has a fault. */
    List<Fact> read(Fields in) {
        Optional<WholeList.Of> list = wholeList(in);
        if (list.isPresent()) {
            WholeList whole = WholeList.read(list.get(), in);
            return in.faults().isEmpty() ? List.of(whole.fact(now)) : List.of();
        }
        FactKind kind = kind(in);
        String id = identity(kind, in);
        Long version = in.optional("version", in::wholeLong);
        Instant asOf = in.optional("asOf", name -> asOf(in));
        boolean deleted = ErpFields.isDeletion(in);
        if (deleted && kind == FactKind.HEAT_STEP) {
            in.fault(
                    "deleted",
                    "a report of a heat cannot be deleted; send it again with the right times, or as aborted");
        }
        if (deleted && (kind == FactKind.PLANT || kind == FactKind.PRODUCTION)) {
            in.fault(
                    "deleted",
                    kind == FactKind.PLANT
                            ? "a plant cannot be deleted by an event; use DELETE /api/plants/{plant}"
                            : "use the status unpinned or aborted");
        }
        if (deleted) {
            // A deletion may repeat the fact; those fields are neither checked nor unknown.
            fieldsOf(kind).forEach(in::has);
        }
        if (fieldsOf(kind).contains("tonnes")) {
            ErpFields.readQuantity(in, deleted);
        }
        JsonNode body = deleted ? null : body(kind, in);
        if (!in.faults().isEmpty()) {
            return List.of();
        }
        Fact fact = new Fact(
                new Fact.Key(kind, id),
                version,
                body == null ? null : JsonText.text(body),
                asOf,
                now,
                FactNotes.NONE.withDoubt(deleted ? null : ErpFields.doubt(kind, in)));
        // A fact that was stored under the padded id would otherwise stay beside this one.
        String written = in.value("id").asText();
        return written.strip().equals(id)
                        && !written.equals(id)
                        && kind != FactKind.PLANT
                        && kind != FactKind.PRODUCTION
                ? List.of(fact, new Fact(new Fact.Key(kind, written), null, null, null, now))
                : List.of(fact);
    }

    private Optional<WholeList.Of> wholeList(Fields in) {
        WholeList.Of of =
                topic == Topic.ORDERS ? WholeList.Of.BOOK : topic == Topic.MATERIAL_SUPPLY ? WholeList.Of.YARD : null;
        // An order or a count may carry such a field as well, and is still an order or a count.
        return Optional.ofNullable(of).filter(any -> !in.has("id") && in.has(any.field()) && !in.has("grade"));
    }

    private FactKind kind(Fields in) {
        return switch (topic) {
            case PLANT -> FactKind.PLANT;
            case ORDERS -> FactKind.ORDER;
            case PRODUCTION -> isAboutAHeat(in) ? FactKind.HEAT_STEP : FactKind.PRODUCTION;
            // An outage or a supply that lacks its id must not pass for a state or a count, which would replace one.
            case CASTER_AVAILABILITY ->
                in.has("id") || (in.has("station") && !in.has("caster")) || in.has("from") || in.has("to")
                        ? FactKind.OUTAGE
                        : FactKind.CASTER_STATE;
            case MATERIAL_SUPPLY -> {
                if (in.has("id") || (in.has("material") && in.has("date"))) {
                    yield FactKind.SUPPLY;
                }
                yield in.has("grade") || !in.has("material") ? FactKind.STOCK_COUNT : FactKind.MATERIAL_COUNT;
            }
            default -> throw new IllegalArgumentException(topic + " is not an input topic");
        };
    }

    /** A step that lacks its heat or its station must not pass for its sequence, which it would end. A sequence may have either as a field of its sender's. */
    private static boolean isAboutAHeat(Fields in) {
        boolean heat = in.has("heat");
        boolean station = in.has("station");
        return heat == station ? heat : !in.has("segments") && !in.has("caster");
    }

    private String identity(FactKind kind, Fields in) {
        return switch (kind) {
            case PLANT -> {
                String id = in.id("id");
                if (!id.equals(plant)) {
                    in.fault("id", Json.quoted(id) + " contradicts the record's key, " + Json.quoted(plant));
                }
                yield id;
            }
            case ORDER, OUTAGE, SUPPLY, PRODUCTION -> in.id("id");
            case PIN, PLANNER_OUTAGE, PLANNER_ORDER, PLANNER_SUPPLY, PRIORITY, WHOLE_LIST ->
                throw new IllegalArgumentException(kind + " is not read here");
            case HEAT_STEP -> HeatReport.read(in).key().id();
            case CASTER_STATE -> in.id("caster");
            case MATERIAL_COUNT -> in.id("material");
            case STOCK_COUNT ->
                Fact.Key.ofStock(new Steel(FactReader.pattern(in), FactReader.thickness(in, "thicknessMm")))
                        .id();
        };
    }

    private static JsonNode body(FactKind kind, Fields in) {
        return switch (kind) {
            case PLANT -> {
                Plant read = PlantReader.plant(in);
                yield in.faults().isEmpty() ? PlantWriter.plant(read) : Json.object();
            }
            case ORDER -> WRITER.order(FactReader.order(in));
            case OUTAGE -> WRITER.outage(FactReader.outage(in));
            case CASTER_STATE -> WRITER.casterState(FactReader.casterState(in));
            case SUPPLY -> WRITER.supply(FactReader.supply(in));
            case STOCK_COUNT -> WRITER.stock(FactReader.stock(in));
            case MATERIAL_COUNT ->
                Json.object().put("material", in.id("material")).put("tonnes", Tonnes.exact(in.kg("tonnes")));
            case PRODUCTION -> ProductionReport.read(in).json();
            case HEAT_STEP -> in.faults().isEmpty() ? HeatReport.read(in).json() : Json.object();
            case PIN, PLANNER_OUTAGE, PLANNER_ORDER, PLANNER_SUPPLY, PRIORITY, WHOLE_LIST ->
                throw new IllegalArgumentException(kind + " is not read here");
        };
    }

    private static List<String> fieldsOf(FactKind kind) {
        return switch (kind) {
            case ORDER ->
                OrderFields.ALL.stream()
                        .map(Field::name)
                        .filter(name -> !name.equals("id"))
                        .toList();
            case OUTAGE -> List.of("from", "to", "station", "caster", "grade", "widthMm", "minWidthMm", "maxWidthMm");
            case CASTER_STATE -> List.of("availableFrom", "grade", "widthMm");
            case SUPPLY -> List.of("material", "date", "tonnes");
            case STOCK_COUNT, MATERIAL_COUNT -> List.of("tonnes");
            case PLANT,
                    PRODUCTION,
                    HEAT_STEP,
                    PIN,
                    PLANNER_OUTAGE,
                    PLANNER_ORDER,
                    PLANNER_SUPPLY,
                    PRIORITY,
                    WHOLE_LIST -> List.of();
        };
    }

    private static Instant asOf(Fields in) {
        Instant asOf = in.instant("asOf");
        if (asOf.isBefore(FIRST) || asOf.isAfter(LAST)) {
            in.fault("asOf", "lies outside the years 1 to 9999");
        }
        return asOf.truncatedTo(ChronoUnit.MICROS);
    }
}
