package io.tundish.files;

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
import io.tundish.model.WidthBand;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one fact on its own. Whether it fits a plant is for {@link References} to say. */
public final class FactReader {
    public static final int MAX_WIDTH_MM = 100_000;
    public static final int MAX_THICKNESS_MM = 10_000;
    public static final int MAX_PRIORITY = 1_000_000;

    private FactReader() {}

    public static Order order(Fields in) {
        return OrderFields.read(in);
    }

    public static CasterState casterState(Fields in) {
        return new CasterState(
                in.id("caster"),
                in.optional("availableFrom", name -> roundedUp(in.instant(name))),
                in.has("grade") || in.has("widthMm") ? pattern(in) : null);
    }

    /** An outage timed to the second grows to whole minutes, which bars exactly the same sequences. */
    public static Outage outage(Fields in) {
        return outage(in, in.id("id"));
    }

    /** The same for one that gets its id from elsewhere. */
    public static Outage outage(Fields in, String id) {
        Instant from = in.instant("from");
        Instant to = in.optional("to", in::instant);
        if (to != null) {
            requireAfter(in, "to", to, "from", from);
        }
        return new Outage(
                id,
                from.truncatedTo(ChronoUnit.MINUTES),
                to == null ? null : roundedUp(to),
                in.optional("caster", in::id),
                in.optional("grade", in::id),
                in.optional("widthMm", name -> width(in, name)),
                bandInPlaceOfWidth(in),
                in.optional("station", in::id));
    }

    public static Supply supply(Fields in) {
        return new Supply(in.id("id"), in.id("material"), in.date("date"), in.kg("tonnes"));
    }

    public static Stock stock(Fields in) {
        return new Stock(pattern(in), in.kg("tonnes"), thickness(in, "thicknessMm"));
    }

    public static Sequence sequence(Fields in) {
        Sequence sequence =
                new Sequence(in.id("id"), in.id("caster"), in.minute("start"), in.minute("end"), segments(in));
        requireAfter(in, "end", sequence.end(), "start", sequence.start());
        return sequence;
    }

    /** The field {@code segments}, which needs at least one. */
    public static List<Segment> segments(Fields in) {
        List<Segment> segments = in.list(
                "segments", segment -> new Segment(pattern(segment), segment.whole("heats", 1, PlantReader.MAX_HEATS)));
        if (segments.isEmpty()) {
            in.fault("segments", in.has("segments") ? "is empty; a sequence needs at least one" : "is missing");
        }
        return segments;
    }

    /** A list of heats, in which none stands twice. */
    static List<Heat> heats(Fields in, String name) {
        return in.uniqueList(
                name,
                FactReader::heat,
                heat -> "heat " + heat.number() + " of " + Json.quoted(heat.sequence()),
                "number",
                "sequence");
    }

    private static Heat heat(Fields in) {
        return new Heat(
                in.id("sequence"), in.whole("number", 1, Integer.MAX_VALUE), in.list("steps", FactReader::heatStep));
    }

    private static HeatStep heatStep(Fields in) {
        HeatStep step = new HeatStep(in.id("station"), in.minute("start"), in.minute("end"));
        requireAfter(in, "end", step.end(), "start", step.start());
        return step;
    }

    public static Allocation allocation(Fields in) {
        return new Allocation(
                in.id("order"),
                in.optional("sequence", in::id),
                in.kg("tonnes"),
                in.optional("grade", in::id),
                in.optional("widthMm", name -> width(in, name)),
                thickness(in, "thicknessMm"));
    }

    /** The fields {@code grade} and {@code widthMm}. */
    public static Pattern pattern(Fields in) {
        return new Pattern(in.id("grade"), width(in, "widthMm"));
    }

    static int width(Fields in, String name) {
        return in.whole(name, 1, MAX_WIDTH_MM);
    }

    /** A slab's thickness, or null if it is left out. */
    public static @Nullable Integer thickness(Fields in, String name) {
        return in.optional(name, given -> in.whole(given, 1, MAX_THICKNESS_MM));
    }

    /** The fields {@code minWidthMm} and {@code maxWidthMm}. */
    static WidthBand band(Fields in) {
        Integer least = in.optional("minWidthMm", name -> widthLimit(in, name));
        Integer most = in.optional("maxWidthMm", name -> widthLimit(in, name));
        if (least != null && most != null && in.sound("minWidthMm") && most < least) {
            in.fault("maxWidthMm", most + " is less than minWidthMm, " + least);
        }
        return new WidthBand(least, most);
    }

    static WidthBand bandInPlaceOfWidth(Fields in) {
        WidthBand band = band(in);
        if (in.has("widthMm") && !band.equals(WidthBand.ANY)) {
            in.fault("widthMm", "stands beside minWidthMm or maxWidthMm; give one width or a band, not both");
        }
        return band;
    }

    static int widthLimit(Fields in, String name) {
        return in.whole(name, 0, MAX_WIDTH_MM);
    }

    private static void requireAfter(Fields in, String laterName, Instant later, String earlierName, Instant earlier) {
        if (in.sound(earlierName) && !later.isAfter(earlier)) {
            in.fault(laterName, later + " is not after " + earlierName + ", " + earlier);
        }
    }

    private static Instant roundedUp(Instant time) {
        Instant up = time.minusNanos(1).truncatedTo(ChronoUnit.MINUTES).plus(Duration.ofMinutes(1));
        // 9999-12-31T23:59:59 is a common "for ever", and must still have four digits when it is written again.
        return up.isAfter(FactWriter.LAST_MINUTE) ? FactWriter.LAST_MINUTE : up;
    }
}
