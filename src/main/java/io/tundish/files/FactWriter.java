package io.tundish.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.model.Allocation;
import io.tundish.model.CasterState;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Supply;
import io.tundish.model.Tonnes;
import io.tundish.model.WidthBand;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** Writes facts in the form that {@link FactReader} reads, with times in the plant's zone. */
public final class FactWriter {
    static final Instant LAST_MINUTE = Instant.parse("9999-12-31T23:59:00Z");

    private final ZoneId zone;

    public FactWriter(ZoneId zone) {
        this.zone = zone;
    }

    public ObjectNode order(Order order) {
        return Field.write(OrderFields.ALL, order);
    }

    public ObjectNode casterState(CasterState state) {
        ObjectNode out = Json.object().put("caster", state.caster());
        optional(out, "availableFrom", state.availableFrom());
        Pattern pattern = state.pattern();
        return pattern == null ? out : pattern(out, pattern);
    }

    public ObjectNode outage(Outage outage) {
        ObjectNode out = Json.object().put("id", outage.id()).put("from", time(outage.from()));
        optional(out, "to", outage.to());
        optional(out, "station", outage.station());
        optional(out, "caster", outage.caster());
        optional(out, "grade", outage.grade());
        optional(out, "widthMm", outage.widthMm());
        return band(out, outage.band());
    }

    public ObjectNode supply(Supply supply) {
        return Json.object()
                .put("id", supply.id())
                .put("material", supply.material())
                .put("date", supply.date().toString())
                .put("tonnes", Tonnes.exact(supply.kg()));
    }

    public ObjectNode stock(Stock stock) {
        ObjectNode out = pattern(Json.object(), stock.pattern());
        optional(out, "thicknessMm", stock.thicknessMm());
        return out.put("tonnes", Tonnes.exact(stock.kg()));
    }

    public ObjectNode sequence(Sequence sequence) {
        return Json.object()
                .put("id", sequence.id())
                .put("caster", sequence.caster())
                .put("start", time(sequence.start()))
                .put("end", time(sequence.end()))
                .set("segments", Json.array(sequence.segments(), this::segment));
    }

    public ObjectNode segment(Segment segment) {
        return pattern(Json.object(), segment.pattern()).put("heats", segment.heats());
    }

    public ObjectNode heat(Heat heat) {
        return Json.object()
                .put("sequence", heat.sequence())
                .put("number", heat.number())
                .set("steps", Json.array(heat.steps(), this::heatStep));
    }

    public ObjectNode heatStep(HeatStep step) {
        return Json.object()
                .put("station", step.station())
                .put("start", time(step.start()))
                .put("end", time(step.end()));
    }

    public ObjectNode allocation(Allocation allocation) {
        ObjectNode out = Json.object().put("order", allocation.order());
        optional(out, "sequence", allocation.sequence());
        optional(out, "grade", allocation.grade());
        optional(out, "widthMm", allocation.widthMm());
        optional(out, "thicknessMm", allocation.thicknessMm());
        return out.put("tonnes", Tonnes.exact(allocation.kg()));
    }

    public String time(Instant time) {
        OffsetDateTime local = OffsetDateTime.ofInstant(time, zone);
        // Far years and old local mean times have no form in the zone that RFC 3339 allows.
        boolean plain = local.getYear() <= 9999 && local.getOffset().getTotalSeconds() % 60 == 0;
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(plain ? local : time.atOffset(ZoneOffset.UTC));
    }

    /** The shortest decimal that reads back as the same number: 7 for 7.0. */
    static BigDecimal decimal(double value) {
        return value == (long) value
                ? BigDecimal.valueOf((long) value)
                : BigDecimal.valueOf(value).stripTrailingZeros();
    }

    static void optional(ObjectNode out, String name, @Nullable String value) {
        if (value != null) {
            out.put(name, value);
        }
    }

    static void optional(ObjectNode out, String name, @Nullable Integer value) {
        if (value != null) {
            out.put(name, value);
        }
    }

    static void optional(ObjectNode out, String name, @Nullable Double value) {
        if (value != null) {
            out.put(name, decimal(value));
        }
    }

    private void optional(ObjectNode out, String name, @Nullable Instant value) {
        optional(out, name, value == null ? null : time(value));
    }

    static ObjectNode band(ObjectNode out, WidthBand band) {
        optional(out, "minWidthMm", band.minMm());
        optional(out, "maxWidthMm", band.maxMm());
        return out;
    }

    private static ObjectNode pattern(ObjectNode out, Pattern pattern) {
        return out.put("grade", pattern.grade()).put("widthMm", pattern.widthMm());
    }
}
