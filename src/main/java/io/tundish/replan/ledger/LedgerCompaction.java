package io.tundish.replan.ledger;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.Fact;
import io.tundish.facts.PlantFacts;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sums up old entries, so that the ledger does not grow. An entry stays open to correction for a week at least. */
public final class LedgerCompaction {

    static final Duration OPEN_FOR = Duration.ofDays(7);

    private LedgerCompaction() {}

    /**
     * The ledger with all before its mark archived, once the mark is a week old. It is the time of a plan, so what is
     * booked after days of downtime also gets its week.
     */
    public static ProductionLedger closed(ProductionLedger ledger, Plant plant, PlantFacts facts, Instant now) {
        Instant until = ledger.mark();
        if (until == null || now.isBefore(until.plus(OPEN_FOR))) {
            return ledger;
        }
        ProductionLedger.Past past = ledger.past();
        Map<Boolean, List<Cast>> casts =
                ledger.casts().stream().collect(Collectors.partitioningBy(cast -> cast.endedBy(until)));
        Map<Boolean, List<ProductionLedger.Delivered>> draws = ledger.draws().stream()
                .collect(Collectors.partitioningBy(draw -> !draw.at().isAfter(until)));
        List<Cast> old = requireNonNull(casts.get(true));
        List<ProductionLedger.Delivered> oldDraws = requireNonNull(draws.get(true));
        List<Deliveries.Taking> takings = new Deliveries(
                        plant, facts, past, ledger.casts(), ledger.draws(), ledger.bookings())
                .takings().stream()
                        .filter(taking -> !taking.booking().at().isAfter(until))
                        .toList();
        SlabInventory slabs = new SlabInventory(facts, past, old, oldDraws, takings, until);
        List<ProductionLedger.Delivered> made = Stream.of(
                        past.made().stream(),
                        old.stream().flatMap(cast -> Deliveries.madeBy(cast).stream()),
                        oldDraws.stream(),
                        slabs.takenByTheErp().stream())
                .flatMap(Function.identity())
                .filter(one -> facts.orders
                        .get(one.order())
                        .or(() -> facts.orders.get(one.order().strip()))
                        .isPresent())
                .toList();
        List<Cast.Use> uses = old.stream().flatMap(cast -> cast.uses().stream()).toList();
        List<ProductionLedger.Lead> leads = ledger.leads().stream()
                .map(lead ->
                        lead.at().isAfter(until) || plant.group(lead.group()).isEmpty()
                                ? lead
                                : new ProductionLedger.Lead(
                                        lead.group(),
                                        lead.statedKg(),
                                        lead.statedAt(),
                                        until,
                                        GroupLeads.at(until, lead, plant, old, ledger.targets())))
                .toList();
        LocalDate firstDay = PlantDays.dateAt(plant, until);
        return new ProductionLedger(
                ledger.load(),
                requireNonNull(casts.get(false)),
                requireNonNull(draws.get(false)),
                leads,
                ledger.targets().stream()
                        .filter(target -> !target.date().isBefore(firstDay))
                        .toList(),
                new ProductionLedger.Past(
                        until,
                        // Facts are timed to the microsecond, and now is a whole minute.
                        facts.live().stream()
                                .map(Fact::receivedAt)
                                .max(Comparator.naturalOrder())
                                .orElse(now),
                        made,
                        slabs.stock(),
                        new MaterialInventory(plant, facts, past, uses, now).used(),
                        List.copyOf(CasterStates.lastCasts(past, old).values()),
                        old.stream().map(Cast::id).toList()),
                now,
                ledger.bookings().stream()
                        .filter(booking -> booking.at().isAfter(until))
                        .toList(),
                ledger.heatReports());
    }
}
