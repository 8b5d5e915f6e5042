package io.tundish.replan.snapshot;

import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.facts.WaitingFact;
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
import io.tundish.published.PlanVersion;
import io.tundish.published.ResolvedAllocation;
import io.tundish.published.SequenceRemark;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.ledger.CastTracker;
import io.tundish.replan.ledger.CasterStates;
import io.tundish.replan.ledger.Deliveries;
import io.tundish.replan.ledger.ErpBooking;
import io.tundish.replan.ledger.FinalAllocations;
import io.tundish.replan.ledger.GroupLeads;
import io.tundish.replan.ledger.InitialLoad;
import io.tundish.replan.ledger.LedgerCompaction;
import io.tundish.replan.ledger.MaterialInventory;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.ledger.SlabInventory;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a moment's problem together from the facts that fit the plant, the ledger and the last plan. */
final class ProblemBuilder {

    private final ParsedFact<Plant> stated;
    private final Plant plant;
    private final PlantFacts facts;
    private final @Nullable PlanVersion last;
    private final Instant now;
    private final Instant horizonEnd;
    private final List<WaitingFact> waiting = new ArrayList<>();
    private List<Warning> warnings = List.of();
    private final List<SequenceRemark> forced = new ArrayList<>();
    private final List<SequenceRemark> conflicts = new ArrayList<>();
    private final Map<String, SequenceState> states = new HashMap<>();

    ProblemBuilder(ParsedFact<Plant> plant, PlantFacts facts, @Nullable PlanVersion last, Instant now) {
        this.stated = plant;
        this.plant = plant.value();
        this.facts = facts;
        this.last = last;
        this.now = now;
        horizonEnd = new PlantDays(this.plant, now).horizonEnd();
    }

    /** Complete once {@link #situation} has run. */
    List<WaitingFact> waiting() {
        return waiting;
    }

    /** Complete once {@link #situation} has run. */
    List<Warning> warnings() {
        return warnings;
    }

    Situation situation(ProductionLedger opened, boolean reportsRequired) {
        ProductionLedger earlier = LedgerCompaction.closed(opened, plant, facts, now);
        List<Sequence> planned = last == null ? List.of() : last.plan().sequences();
        CastTracker tracker = new CastTracker(plant, facts, earlier, planned, now, reportsRequired);
        ShopState shop = new ShopState(plant, facts, last, earlier, tracker, now, reportsRequired);
        waiting.addAll(shop.waiting());
        waiting.addAll(tracker.waiting());
        forced.addAll(tracker.forced());
        List<ErpBooking> bookings = ErpBooking.afterTheStatements(plant, facts, earlier, last);
        FinalAllocations finals = new FinalAllocations(plant, facts, earlier, tracker.casts(), bookings, last, now);
        List<Cast> casts = finals.casts();
        SlabInventory slabs = finals.slabs(facts, earlier.past());
        Deliveries deliveries =
                new Deliveries(plant, facts, earlier.past(), casts, slabs.draws(), bookings).with(slabs);
        List<Order> orders = fitting(facts.orders.all(), (in, one) -> in.check("", one)).stream()
                .flatMap(order -> deliveries.open(order).stream())
                .map(facts::overridden)
                .toList();
        ProductionLedger ledger = new ProductionLedger(
                earlier.load().seeing(orders.size(), now),
                casts,
                slabs.draws(),
                GroupLeads.stated(stated, earlier.leads()),
                GroupLeads.targets(earlier.targets(), last == null ? null : last.problem(), plant, now),
                earlier.past(),
                Objects.requireNonNullElse(earlier.mark(), now),
                bookings,
                shop.appliedReports());

        Map<String, ProductionLedger.LastCast> lastCasts = CasterStates.lastCasts(ledger.past(), casts);
        List<Sequence> running = running(casts, lastCasts);
        List<Sequence> pins = pins(tracker.pins());
        Set<String> taken = new HashSet<>(ledger.past().ids());
        casts.forEach(cast -> taken.add(cast.id()));
        tracker.pins().forEach(pin -> taken.add(pin.value().id()));
        List<Sequence> open = planned.stream()
                .filter(sequence -> !taken.contains(sequence.id()))
                .toList();
        Problem problem = new Problem(
                withLeads(ledger),
                now,
                orders,
                CasterStates.of(
                        plant, fitting(facts.casterStates.all(), (in, one) -> in.check("", one)), lastCasts, now),
                outages(ledger.past()),
                supplies(
                        ledger,
                        Stream.concat(
                                pins.stream(),
                                open.stream().filter(one -> reportsRequired && Freeze.awaitsReport(one, now)))),
                stock(slabs),
                Stream.concat(running.stream(), pins.stream()).toList());
        conflicts.addAll(Freeze.conflicts(problem, running, pins));

        conflicts.addAll(shop.cuts(running));
        warnings = Stream.concat(
                        Warnings.of(plant, facts, deliveries, orders, now).stream(), shop.warnings(running).stream())
                .toList();

        List<Sequence> frozen = frozen(problem, ledger.load(), open, shop);
        facts.reports.all().forEach(report -> taken.add(report.value().id()));
        return new Situation(
                shop.into(problem.withFixed(
                        Stream.concat(problem.fixed().stream(), frozen.stream()).toList())),
                ledger,
                Map.copyOf(states),
                open.stream()
                        .filter(one ->
                                !states.containsKey(one.id()) && one.end().isAfter(now))
                        .toList(),
                last == null ? List.of() : ResolvedAllocation.restated(last, orders),
                Set.copyOf(taken),
                forced,
                conflicts,
                shop.heats(),
                last == null ? List.of() : last.plan().heats());
    }

    /** One that the problem cannot hold still keeps its caster busy. */
    private List<Sequence> running(List<Cast> casts, Map<String, ProductionLedger.LastCast> lastCasts) {
        List<Sequence> running = new ArrayList<>();
        for (Sequence sequence :
                casts.stream().filter(Cast::runs).map(Cast::sequence).toList()) {
            Optional<String> misfit = misfit(sequence);
            if (misfit.isEmpty()) {
                running.add(sequence);
                states.put(sequence.id(), SequenceState.RUNNING);
            } else {
                CasterStates.note(
                        lastCasts,
                        new ProductionLedger.LastCast(sequence.caster(), sequence.end(), sequence.lastPattern()));
                leaveOut(sequence, misfit.get());
            }
        }
        return running;
    }

    private List<Sequence> pins(List<ParsedFact<Sequence>> pinned) {
        List<Sequence> pins = new ArrayList<>();
        for (ParsedFact<Sequence> pin : pinned) {
            Optional<String> misfit = misfit(pin.value());
            if (misfit.isPresent()) {
                waiting.add(new WaitingFact(pin.fact(), misfit.get()));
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
        conflicts.add(new SequenceRemark(sequence, reason));
        if (last != null && last.states().containsKey(sequence.id())) {
            forced.add(new SequenceRemark(sequence, reason));
        }
    }

    private List<Sequence> frozen(Problem problem, InitialLoad load, List<Sequence> open, ShopState shop) {
        if (load.goesOn()) {
            open.stream()
                    .filter(one -> last != null && last.stateOf(one) == SequenceState.FROZEN && !shop.isReported(one))
                    .forEach(one -> forced.add(
                            new SequenceRemark(one, "it was planned before the order book had been loaded")));
        }
        Instant until = now.plus(Freeze.window(plant));
        Predicate<Sequence> near =
                load.goesOn() ? shop::isReported : one -> one.start().isBefore(until) || shop.holds(one);
        Set<String> released = forced.stream().map(SequenceRemark::sequence).collect(Collectors.toSet());
        List<Sequence> frozen = Freeze.held(
                problem,
                open.stream()
                        .filter(one -> !released.contains(one.id()) && near.test(one))
                        .toList(),
                forced);
        frozen.forEach(sequence -> states.put(sequence.id(), SequenceState.FROZEN));

        return frozen;
    }

    private Plant withLeads(ProductionLedger ledger) {
        return plant.withGroups(ledger.leads().stream()
                .map(lead -> GroupLeads.now(now, lead, plant, ledger))
                .toList());
    }

    private List<Outage> outages(ProductionLedger.Past past) {
        return fitting(facts.outages.all(), (in, one) -> in.check("", one)).stream()
                .map(ParsedFact::value)
                .filter(outage -> outage.to() == null || outage.to().isAfter(past.until()))
                .toList();
    }

    /** The problem charges no material to a sequence that started before now, so that is taken off here. */
    private List<Supply> supplies(ProductionLedger ledger, Stream<Sequence> unreported) {
        fitting(facts.supplies.all(), (in, one) -> in.check("", one));
        fitting(facts.materialCounts.all(), (in, one) -> in.checkMaterial("", one.material()));
        List<Cast.Use> uses = Stream.concat(
                        ledger.casts().stream()
                                .filter(cast ->
                                        !cast.runs() || cast.sequence().start().isBefore(now))
                                .flatMap(cast -> cast.uses().stream()),
                        unreported
                                .filter(one -> one.start().isBefore(now))
                                .flatMap(one -> Cast.uses(plant, one, one.start()).stream()))
                .toList();
        return new MaterialInventory(plant, facts, ledger.past(), uses, now)
                .left(ledger.past().until(), now);
    }

    private List<Stock> stock(SlabInventory slabs) {
        fitting(
                facts.stockCounts.all().stream()
                        .filter(count -> count.value().kg() > 0)
                        .toList(),
                (in, one) -> in.check("", one));
        return slabs.stock().stream()
                .filter(stock -> plant.grade(stock.pattern().grade()).isPresent())
                .toList();
    }

    private Optional<String> misfit(Sequence sequence) {
        return sequence.end().isAfter(horizonEnd)
                ? Optional.of("end: " + sequence.end() + " is after the horizon's end, " + horizonEnd)
                : misfit(sequence, (in, one) -> in.check("", one));
    }

    /** The facts that name nothing unknown. The others wait. */
    private <T> List<ParsedFact<T>> fitting(Collection<ParsedFact<T>> all, BiConsumer<References, T> check) {
        List<ParsedFact<T>> fitting = new ArrayList<>();
        for (ParsedFact<T> one : all) {
            misfit(one.value(), check)
                    .ifPresentOrElse(
                            reason -> waiting.add(new WaitingFact(one.fact(), reason)), () -> fitting.add(one));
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
