package io.tundish.model;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A plant and all that is known of it at one moment. Its references are taken to be sound.
 *
 * @param fixedHeats the steps that heats of fixed sequences have begun. An entry with no steps says that its heat has not begun
 */
public record Problem(
        Plant plant,
        Instant now,
        List<Order> orders,
        List<CasterState> casterStates,
        List<Outage> outages,
        List<Supply> supplies,
        List<Stock> stock,
        List<Sequence> fixed,
        List<Heat> fixedHeats) {

    public Problem {
        orders = List.copyOf(orders);
        casterStates = List.copyOf(casterStates);
        outages = List.copyOf(outages);
        supplies = List.copyOf(supplies);
        stock = List.copyOf(stock);
        fixed = List.copyOf(fixed);
        fixedHeats = List.copyOf(fixedHeats);
    }

    /** With no heat begun. */
    public Problem(
            Plant plant,
            Instant now,
            List<Order> orders,
            List<CasterState> casterStates,
            List<Outage> outages,
            List<Supply> supplies,
            List<Stock> stock,
            List<Sequence> fixed) {
        this(plant, now, orders, casterStates, outages, supplies, stock, fixed, List.of());
    }

    public Problem withFixedHeats(List<Heat> other) {
        return new Problem(plant, now, orders, casterStates, outages, supplies, stock, fixed, other);
    }

    public Problem withOutages(List<Outage> other) {
        return new Problem(plant, now, orders, casterStates, other, supplies, stock, fixed, fixedHeats);
    }

    /** Begun heats stay only with their sequences. */
    public Problem withFixed(List<Sequence> other) {
        List<Heat> begun = fixedHeats.stream()
                .filter(heat ->
                        other.stream().anyMatch(sequence -> sequence.id().equals(heat.sequence())))
                .toList();
        return new Problem(plant, now, orders, casterStates, outages, supplies, stock, other, begun);
    }

    public Problem withOrders(List<Order> other) {
        return new Problem(plant, now, other, casterStates, outages, supplies, stock, fixed, fixedHeats);
    }

    /** The same facts, read at another moment. */
    public Problem at(Instant other) {
        return new Problem(plant, other, orders, casterStates, outages, supplies, stock, fixed, fixedHeats);
    }

    public Problem withPlant(Plant other) {
        return new Problem(other, now, orders, casterStates, outages, supplies, stock, fixed, fixedHeats);
    }

    /** Works out the calendar; keep the result when it is needed often. */
    public PlantDays days() {
        return new PlantDays(plant, now);
    }

    /** The outages that stop casters, and not a station of the melt shop. */
    public List<Outage> casterOutages() {
        return outages.stream().filter(outage -> outage.station() == null).toList();
    }

    public CasterState stateOf(String caster) {
        return casterStates.stream()
                .filter(state -> state.caster().equals(caster))
                .findFirst()
                .orElse(new CasterState(caster, null, null));
    }

    /** The kilograms ordered of each pattern, by the orders' own. {@link SuitedDemand} counts all that a steel suits. */
    public Map<Pattern, Long> demand() {
        Map<Pattern, Long> demand = new LinkedHashMap<>();
        orders.forEach(order -> demand.merge(order.pattern(), order.kg(), Long::sum));
        return demand;
    }
}
