package io.tundish.replan;

import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.References;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Supply;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a moment's problem together from the facts that fit the plant, the books and the last plan. */
final class Assembly {

    private final Stated<Plant> stated;
    private final Plant plant;
    private final KnownFacts facts;
    private final @Nullable Version last;
    private final Instant now;
    private final Instant horizonEnd;
    private final List<Waiting> waiting = new ArrayList<>();
    private final List<Remark> forced = new ArrayList<>();
    private final List<Remark> conflicts = new ArrayList<>();
    private final Map<String, SequenceState> states = new HashMap<>();

    Assembly(Stated<Plant> plant, KnownFacts facts, @Nullable Version last, Instant now) {
        this.stated = plant;
        this.plant = plant.value();
        this.facts = facts;
        this.last = last;
        this.now = now;
        horizonEnd = new PlantDays(this.plant, now).horizonEnd();
    }

    /** Complete once {@link #situation} has run. */
    List<Waiting> waiting() {
        return waiting;
    }

    Situation situation(Books opened, boolean reportsRequired) {
        Books earlier = Archive.closed(opened, plant, facts, now);
        List<Sequence> planned = last == null ? List.of() : last.plan().sequences();
        Actuals actuals = new Actuals(plant, facts, earlier, planned, now, reportsRequired);
        waiting.addAll(actuals.waiting());
        forced.addAll(actuals.forced());
        Settlement settlement = new Settlement(plant, facts, earlier, actuals.casts(), last, now);
        List<Cast> casts = settlement.casts();
        Yard yard = new Yard(facts, earlier.past(), casts, settlement.draws(), Instant.MAX);
        Deliveries deliveries = new Deliveries(plant, facts, earlier.past(), casts, yard.draws());
        List<Order> orders = fitting(facts.orders.all(), (in, one) -> in.check("", one)).stream()
                .flatMap(order -> deliveries.open(order).stream())
                .map(facts::overridden)
                .toList();
        Books books = new Books(
                earlier.load().seeing(orders.size(), now),
                casts,
                yard.draws(),
                Leads.stated(stated, earlier.leads()),
                Stream.concat(
                                earlier.targets().stream(),
                                last == null ? Stream.empty() : Leads.passed(last.problem(), now).stream())
                        .toList(),
                earlier.past(),
                Objects.requireNonNullElse(earlier.mark(), now));

        Map<String, Books.LastCast> lastCasts = CasterStates.lastCasts(books.past(), casts);
        List<Sequence> running = running(casts, lastCasts);
        List<Sequence> pins = pins(actuals.pins());
        Set<String> taken = new HashSet<>(books.past().ids());
        casts.forEach(cast -> taken.add(cast.id()));
        actuals.pins().forEach(pin -> taken.add(pin.value().id()));
        List<Sequence> open = planned.stream()
                .filter(sequence -> !taken.contains(sequence.id()))
                .toList();
        Problem problem = new Problem(
                withLeads(books),
                now,
                orders,
                CasterStates.of(
                        plant, fitting(facts.casterStates.all(), (in, one) -> in.check("", one)), lastCasts, now),
                outages(books.past()),
                supplies(
                        books,
                        Stream.concat(
                                pins.stream(),
                                open.stream().filter(one -> reportsRequired && Freeze.awaitsReport(one, now)))),
                stock(yard),
                Stream.concat(running.stream(), pins.stream()).toList());
        conflicts.addAll(Freeze.conflicts(problem, running, pins));

        List<Sequence> frozen = frozen(problem, books.load(), open);
        facts.reports.all().forEach(report -> taken.add(report.value().id()));
        return new Situation(
                problem.withFixed(
                        Stream.concat(problem.fixed().stream(), frozen.stream()).toList()),
                books,
                Map.copyOf(states),
                open.stream()
                        .filter(one ->
                                !states.containsKey(one.id()) && one.end().isAfter(now))
                        .toList(),
                last == null ? List.of() : Allotment.restated(last, orders),
                Set.copyOf(taken),
                forced,
                conflicts);
    }

    /** One that the problem cannot hold still keeps its caster busy. */
    private List<Sequence> running(List<Cast> casts, Map<String, Books.LastCast> lastCasts) {
        List<Sequence> running = new ArrayList<>();
        for (Sequence sequence :
                casts.stream().filter(Cast::runs).map(Cast::sequence).toList()) {
            Optional<String> misfit = misfit(sequence);
            if (misfit.isEmpty()) {
                running.add(sequence);
                states.put(sequence.id(), SequenceState.RUNNING);
            } else {
                CasterStates.note(
                        lastCasts, new Books.LastCast(sequence.caster(), sequence.end(), sequence.lastPattern()));
                leaveOut(sequence, misfit.get());
            }
        }
        return running;
    }

    private List<Sequence> pins(List<Stated<Sequence>> pinned) {
        List<Sequence> pins = new ArrayList<>();
        for (Stated<Sequence> pin : pinned) {
            Optional<String> misfit = misfit(pin.value());
            if (misfit.isPresent()) {
                waiting.add(new Waiting(pin.fact(), misfit.get()));
                if (!pin.value().end().isAfter(horizonEnd)) {
                    leaveOut(pin.value(), misfit.get());
                }
            } else if (pin.value().end().isAfter(now)) {
                pins.add(pin.value());
                states.put(pin.value().id(), SequenceState.PINNED);
            }
        }
        return pins;
    }

    private void leaveOut(Sequence sequence, String reason) {
        conflicts.add(new Remark(sequence, reason));
        if (last != null && last.states().containsKey(sequence.id())) {
            forced.add(new Remark(sequence, reason));
        }
    }

    private List<Sequence> frozen(Problem problem, Load load, List<Sequence> open) {
        if (load.goesOn()) {
            open.stream()
                    .filter(one -> last != null && last.stateOf(one) == SequenceState.FROZEN)
                    .forEach(
                            one -> forced.add(new Remark(one, "it was planned before the order book had been loaded")));
            return List.of();
        }
        Set<String> released = forced.stream().map(Remark::sequence).collect(Collectors.toSet());
        List<Sequence> frozen = Freeze.held(
                problem,
                open.stream().filter(one -> !released.contains(one.id())).toList(),
                forced);
        frozen.forEach(sequence -> states.put(sequence.id(), SequenceState.FROZEN));

        return frozen;
    }

    private Plant withLeads(Books books) {
        return plant.withGroups(books.leads().stream()
                .map(lead -> plant.group(lead.group())
                        .orElseThrow()
                        .withAheadKg(Leads.at(now, lead, plant, books.casts(), books.targets())))
                .toList());
    }

    private List<Outage> outages(Books.Past past) {
        return fitting(facts.outages.all(), (in, one) -> in.check("", one)).stream()
                .map(Stated::value)
                .filter(outage -> outage.to() == null || outage.to().isAfter(past.until()))
                .toList();
    }

    /** The problem charges no material to a sequence that started before now, so that is taken off here. */
    private List<Supply> supplies(Books books, Stream<Sequence> unreported) {
        fitting(facts.supplies.all(), (in, one) -> in.check("", one));
        fitting(facts.materialCounts.all(), (in, one) -> in.checkMaterial("", one.material()));
        List<Cast.Use> uses = Stream.concat(
                        books.casts().stream()
                                .filter(cast ->
                                        !cast.runs() || cast.sequence().start().isBefore(now))
                                .flatMap(cast -> cast.uses().stream()),
                        unreported
                                .filter(one -> one.start().isBefore(now))
                                .flatMap(one -> Cast.uses(plant, one, one.start()).stream()))
                .toList();
        return new Bunkers(plant, facts, books.past(), uses, now)
                .left(books.past().until(), now);
    }

    private List<Stock> stock(Yard yard) {
        fitting(
                facts.stockCounts.all().stream()
                        .filter(count -> count.value().kg() > 0)
                        .toList(),
                (in, one) -> in.check("", one));
        return yard.stock().stream()
                .filter(stock -> plant.grade(stock.pattern().grade()).isPresent())
                .toList();
    }

    private Optional<String> misfit(Sequence sequence) {
        return sequence.end().isAfter(horizonEnd)
                ? Optional.of("end: " + sequence.end() + " is after the horizon's end, " + horizonEnd)
                : misfit(sequence, (in, one) -> in.check("", one));
    }

    /** The facts that name nothing unknown. The others wait. */
    private <T> List<Stated<T>> fitting(Collection<Stated<T>> all, BiConsumer<References, T> check) {
        List<Stated<T>> fitting = new ArrayList<>();
        for (Stated<T> one : all) {
            misfit(one.value(), check)
                    .ifPresentOrElse(reason -> waiting.add(new Waiting(one.fact(), reason)), () -> fitting.add(one));
        }
        return fitting;
    }

    private <T> Optional<String> misfit(T value, BiConsumer<References, T> check) {
        Faults faults = new Faults();
        check.accept(new References(plant, faults), value);
        try {
            faults.throwIfAny();
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.of(String.join("; ", e.faults()));
        }
    }
}
