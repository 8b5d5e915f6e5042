package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.store.Fact;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sums up old entries, so that the books do not grow. An entry stays open to correction for a week at least. */
final class Archive {

    static final Duration OPEN_FOR = Duration.ofDays(7);

    private Archive() {}

    /**
     * The books with all before their mark archived, once the mark is a week old. It is the time of a plan, so what is
     * booked after days of downtime also gets its week.
     */
    static Books closed(Books books, Plant plant, KnownFacts facts, Instant now) {
        Instant until = books.mark();
        if (until == null || now.isBefore(until.plus(OPEN_FOR))) {
            return books;
        }
        Books.Past past = books.past();
        Map<Boolean, List<Cast>> casts =
                books.casts().stream().collect(Collectors.partitioningBy(cast -> cast.endedBy(until)));
        Map<Boolean, List<Books.Made>> draws = books.draws().stream()
                .collect(Collectors.partitioningBy(draw -> !draw.at().isAfter(until)));
        List<Cast> old = requireNonNull(casts.get(true));
        List<Books.Made> oldDraws = requireNonNull(draws.get(true));
        List<Books.Made> made = Stream.of(
                        past.made().stream(),
                        old.stream().flatMap(cast -> Deliveries.madeBy(cast).stream()),
                        oldDraws.stream())
                .flatMap(Function.identity())
                .filter(one -> facts.orders.get(one.order()).isPresent())
                .toList();
        List<Cast.Use> uses = old.stream().flatMap(cast -> cast.uses().stream()).toList();
        List<Books.Lead> leads = books.leads().stream()
                .map(lead ->
                        lead.at().isAfter(until) || plant.group(lead.group()).isEmpty()
                                ? lead
                                : new Books.Lead(
                                        lead.group(),
                                        lead.statedKg(),
                                        lead.statedAt(),
                                        until,
                                        Leads.at(until, lead, plant, old, books.targets())))
                .toList();
        LocalDate firstDay = PlantDays.dateAt(plant, until);
        return new Books(
                books.load(),
                requireNonNull(casts.get(false)),
                requireNonNull(draws.get(false)),
                leads,
                books.targets().stream()
                        .filter(target -> !target.date().isBefore(firstDay))
                        .toList(),
                new Books.Past(
                        until,
                        // Facts are timed to the microsecond, and now is a whole minute.
                        facts.live().stream()
                                .map(Fact::receivedAt)
                                .max(Comparator.naturalOrder())
                                .orElse(now),
                        made,
                        new Yard(facts, past, old, oldDraws, until).stock(),
                        new Bunkers(plant, facts, past, uses, now).used(),
                        List.copyOf(CasterStates.lastCasts(past, old).values()),
                        old.stream().map(Cast::id).toList()),
                now);
    }
}
