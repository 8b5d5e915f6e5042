package io.tundish.replan.snapshot;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.FactNotes;
import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.model.Caster;
import io.tundish.model.MeltShopWarnings;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Tonnes;
import io.tundish.replan.ledger.Deliveries;
import io.tundish.replan.ledger.ProductionLedger;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a plant's {@link Warning}s. Each goes away once its fact is stated in a way that leaves no doubt. */
final class Warnings {
    /** A sender may well begin with the orders, but its plant should follow soon. */
    static final Duration LONG_WAIT = Duration.ofMinutes(10);

    /** A closed order may stay for years, so what is said of one is shown only for so long. */
    private static final Duration SHOWN_FOR = Duration.ofDays(7);

    /** The ERP weighs slabs and Tundish counts heats, so their figures for one cast differ. */
    private static final double SAME_QUANTITY = 0.25;

    private final List<Warning> found = new ArrayList<>();

    private Warnings() {}

    static List<Warning> of(Plant plant, PlantFacts facts, Deliveries deliveries, List<Order> open, Instant now) {
        Warnings warnings = new Warnings();
        Set<String> openIds = open.stream().map(Order::id).collect(Collectors.toSet());
        for (ParsedFact<Order> order : facts.orders.all()) {
            if (openIds.contains(order.value().id())) {
                warnings.doubt("unread-status", order.fact());
            }
            if (order.fact().receivedAt().isAfter(now.minus(SHOWN_FOR))) {
                warnings.subtractedTwice(order, deliveries);
            }
        }
        warnings.tooLarge(plant, open);
        facts.outages.all().stream()
                .filter(outage ->
                        outage.value().to() == null || outage.value().to().isAfter(now))
                .forEach(outage -> {
                    warnings.doubt("broad-outage", outage.fact());
                    warnings.stationAndMore(outage);
                });
        MeltShopWarnings.of(plant)
                .forEach(message -> warnings.found.add(
                        new Warning("melt-shop", new Fact.Key(FactKind.PLANT, plant.id()), message)));
        facts.wholeLists.all().forEach(list -> warnings.doubt("whole-list-held", list.fact()));
        Stream.of(facts.orders, facts.supplies, facts.stockCounts, facts.materialCounts, facts.casterStates)
                .flatMap(kind -> kind.all().stream())
                .forEach(one -> warnings.datedAhead(one.fact(), now));
        Stream.of(facts.orders, facts.supplies, facts.stockCounts).forEach(warnings::guessedNumbers);
        return warnings.found;
    }

    static List<Warning> withoutAPlant(List<Fact> facts, Instant now) {
        return facts.stream()
                .min(Comparator.comparing(Fact::receivedAt))
                .filter(first -> !first.receivedAt().plus(LONG_WAIT).isAfter(now))
                .map(first -> new Warning(
                        "no-plant",
                        first.key(),
                        "facts have waited for their plant since "
                                + first.receivedAt().truncatedTo(ChronoUnit.MINUTES) + ", " + facts.size()
                                + " in all, so nothing is planned. Send the plant, or correct the records' key"))
                .stream()
                .toList();
    }

    private void doubt(String type, Fact fact) {
        String doubt = fact.notes().doubt();
        if (doubt != null) {
            found.add(new Warning(type, fact.key(), doubt));
        }
    }

    /** One setting mends them all, so the first fact stands for the others. */
    private void guessedNumbers(PlantFacts.OfKind<?> kind) {
        List<Fact> guessed = kind.all().stream()
                .map(ParsedFact::fact)
                .filter(fact -> fact.notes().guess() != null)
                .toList();
        if (!guessed.isEmpty()) {
            Fact first = guessed.get(0);
            found.add(new Warning(
                    "unsure-number",
                    first.key(),
                    first.notes().guess()
                            + (guessed.size() == 1 ? "" : ". The same holds for " + (guessed.size() - 1) + " more")));
        }
    }

    private void stationAndMore(ParsedFact<Outage> stated) {
        Outage outage = stated.value();
        String station = outage.station();
        if (station != null && !outage.equals(Outage.ofStation(outage.id(), station, outage.from(), outage.to()))) {
            found.add(
                    new Warning(
                            "station-outage",
                            stated.fact().key(),
                            "it stops the station " + Json.quoted(station)
                                    + " for every grade, and no caster, so its caster, grade and width are not read. To stop a caster too, send a second outage"));
        }
    }

    private void datedAhead(Fact fact, Instant now) {
        if (fact.isDatedAhead() && fact.observedAt().isAfter(now)) {
            found.add(
                    new Warning(
                            "dated-ahead",
                            fact.key(),
                            "its asOf, " + fact.asOf()
                                    + ", lies in the future, so nothing that happens before then changes it. Send it again with the right asOf"));
        }
    }

    private void subtractedTwice(ParsedFact<Order> order, Deliveries deliveries) {
        FactNotes notes = order.fact().notes();
        if (!notes.reusedId() && notes.shrankKg() == 0) {
            return;
        }
        List<ProductionLedger.Delivered> got = deliveries.subtracted(order).stream()
                .filter(made -> !made.at().isAfter(order.fact().receivedAt()))
                .toList();
        long gotKg = 0;
        boolean shrankByIt = false;
        for (ProductionLedger.Delivered made : got) {
            gotKg += made.kg();
            shrankByIt |= Math.abs(notes.shrankKg() - gotKg) <= SAME_QUANTITY * gotKg;
        }
        if (notes.reusedId() && gotKg > 0) {
            found.add(
                    new Warning(
                            "reused-id",
                            order.fact().key(),
                            "an order with this id was deleted, and the " + tonnes(gotKg)
                                    + " that it got are subtracted from this one. If it is a new order, send it with an asOf, or give it an id of its own"));
        } else if (shrankByIt) {
            found.add(
                    new Warning(
                            "remainder-as-whole",
                            order.fact().key(),
                            "it shrank by " + tonnes(notes.shrankKg()) + ", about what it has got, and " + tonnes(gotKg)
                                    + " are subtracted again. If the ERP states what remains, send an asOf, or set the plant's replanning.quantities to \"remaining\""));
        }
    }

    private void tooLarge(Plant plant, List<Order> open) {
        long minutes = Duration.ofDays(plant.horizonDays()).toMinutes();
        long mostKg = plant.heatKg()
                * plant.casters().stream()
                        .mapToLong(caster -> minutes / fastestHeat(caster))
                        .sum();
        open.stream()
                .filter(order -> order.kg() > mostKg)
                .forEach(order -> found.add(new Warning(
                        "huge-order",
                        new Fact.Key(FactKind.ORDER, order.id()),
                        "its " + tonnes(order.kg()) + " are more than all casters can cast in the horizon, "
                                + tonnes(mostKg)
                                + ", so it may crowd out other orders. If it is in kilograms, send \"unit\": \"KG\"")));
    }

    private static int fastestHeat(Caster caster) {
        return caster.rates().stream().mapToInt(Caster.Rate::minutesPerHeat).reduce(caster.minutesPerHeat(), Math::min);
    }

    private static String tonnes(long kg) {
        return Words.format("%,.0f t", Tonnes.of((double) kg));
    }
}
