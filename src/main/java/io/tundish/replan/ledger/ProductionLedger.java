package io.tundish.replan.ledger;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.tundish.model.Pattern;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import io.tundish.replan.shop.HeatReports;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the planner knows of a plant beyond its facts: what was cast, and what became of it. The problem is worked out
 * from the facts and these entries each time, so a correction replaces an entry and nothing counts twice. The names of
 * these records' components are a stored format.
 *
 * @param draws the final allocations from stock
 * @param targets the groups' targets on past days, as the plant then had them
 * @param bookings what the ERP has taken off its orders, the earliest first for each order
 * @param heatReports the reports of heats that the plan has taken in, so that none applies twice
 * @param mark what lies before this moment is archived next; null until there is a plan
 */
public record ProductionLedger(
        InitialLoad load,
        List<Cast> casts,
        List<Delivered> draws,
        List<Lead> leads,
        List<Target> targets,
        Past past,
        @Nullable Instant mark,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<ErpBooking> bookings,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<HeatReports.Applied> heatReports) {

    public static final ProductionLedger EMPTY = new ProductionLedger(
            InitialLoad.NONE, List.of(), List.of(), List.of(), List.of(), Past.NONE, null, List.of(), List.of());

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            // A thickness that is not stated is left out, as in the ledger of a release that knew none.
            .withConfigOverride(Stock.class, stock -> stock.setInclude(JsonInclude.Value.construct(NON_NULL, NON_NULL)))
            .build();

    /** Kilograms that an order got for good. The pattern and the thickness are the steel's. */
    public record Delivered(
            String order,
            Pattern pattern,
            Instant at,
            long kg,
            @JsonInclude(NON_NULL) @Nullable Integer thicknessMm,
            @JsonInclude(NON_NULL) @Nullable OrderSpecification asked) {

        static Delivered of(String order, OrderSpecification asked, Steel steel, Instant at, long kg) {
            return new Delivered(order, steel.pattern(), at, kg, steel.thicknessMm(), asked.stored(steel));
        }

        Steel steel() {
            return new Steel(pattern, thicknessMm);
        }

        OrderSpecification specification() {
            return OrderSpecification.restored(asked, steel());
        }

        Delivered withKg(long other) {
            return new Delivered(order, pattern, at, other, thicknessMm, asked);
        }
    }

    /** A group's lead at a moment, and the {@code aheadTonnes} and {@code asOf} of the plant that it goes back to. */
    public record Lead(
            String group, long statedKg, @Nullable Instant statedAt, Instant at, long kg) {}

    public record Target(String group, LocalDate date, long kg) {}

    /** A caster's last pattern, and when it ended. */
    public record LastCast(String caster, Instant at, Pattern pattern) {}

    /**
     * The sums of the entries up to a moment, which can no longer be corrected.
     *
     * @param archivedAt when the last of them were added
     * @param ids the casts among those last ones
     */
    public record Past(
            Instant until,
            Instant archivedAt,
            List<Delivered> made,
            List<Stock> stock,
            List<Cast.Use> supplies,
            List<LastCast> casters,
            List<String> ids) {

        static final Past NONE =
                new Past(Instant.MIN, Instant.MIN, List.of(), List.of(), List.of(), List.of(), List.of());
    }

    public ProductionLedger withLoad(InitialLoad other) {
        return new ProductionLedger(other, casts, draws, leads, targets, past, mark, bookings, heatReports);
    }

    public static ProductionLedger read(String json) {
        try {
            return MAPPER.readValue(json, ProductionLedger.class);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("the stored production ledger cannot be read", e);
        }
    }

    public String json() {
        try {
            return MAPPER.writeValueAsString(this);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
