package io.tundish.solver;

import io.tundish.model.Heat;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What it costs to depart from a published schedule. It steers the solver, and is no part of a plan's cost or bound.
 *
 * @param published the sequences that the crews know of, but for the fixed ones
 * @param notBefore the earliest start of a sequence that is new or changed
 * @param changeCost the price of dropping a sequence that starts at {@code notBefore}
 * @param halfPriceMinutes how much later it is half that
 * @param heats the steps that the crews know of, also for the fixed sequences. They have no price, and move only if they must
 * @param dates a further price, which does not fall with time
 */
public record StabilityCost(
        List<Sequence> published,
        Instant notBefore,
        double changeCost,
        double halfPriceMinutes,
        List<Heat> heats,
        DateCost dates) {

    public static final StabilityCost NONE = new StabilityCost(List.of(), Instant.EPOCH, 0);

    /** The shares of that price for a shift by less than half the sequence's length, and for a new sequence. */
    public static final double SHIFT = 0.6;

    public static final double NEW = 0.3;

    private static final double HALF_PRICE_MINUTES = 1440;

    /** Crews prepare a day ahead. Beyond that the price falls fast, so that the plan can still be made good. */
    private static final int STEEPNESS = 6;

    public StabilityCost {
        published = List.copyOf(published);
        heats = List.copyOf(heats);
    }

    /** With no heats. */
    public StabilityCost(List<Sequence> published, Instant notBefore, double changeCost, double halfPriceMinutes) {
        this(published, notBefore, changeCost, halfPriceMinutes, List.of(), DateCost.NONE);
    }

    /** With half the price a day later. */
    public StabilityCost(List<Sequence> published, Instant notBefore, double changeCost) {
        this(published, notBefore, changeCost, HALF_PRICE_MINUTES);
    }

    public StabilityCost withHeats(List<Heat> other) {
        return new StabilityCost(published, notBefore, changeCost, halfPriceMinutes, other, dates);
    }

    public StabilityCost withDates(DateCost other) {
        return new StabilityCost(published, notBefore, changeCost, halfPriceMinutes, heats, other);
    }

    /** The price of dropping a sequence that starts so many minutes after {@code notBefore}. */
    public double weight(long minutes) {
        return changeCost / (1 + StrictMath.pow(Math.max(0, minutes) / halfPriceMinutes, STEEPNESS));
    }

    /** The price of a schedule's changes; infinite if one comes too soon. */
    public double price(Problem problem, List<Sequence> schedule) {
        if (equals(NONE)) {
            return 0;
        }
        Set<Sequence> fixed = Set.copyOf(problem.fixed());
        Map<String, List<Sequence>> byCaster = published.stream().collect(Collectors.groupingBy(Sequence::caster));
        double price = published.stream()
                .mapToDouble(known -> weight(known) + dates.ofPublished(known))
                .sum();
        PlantDays days = problem.days();
        for (Sequence sequence : schedule) {
            if (!fixed.contains(sequence)) {
                price += priceOf(sequence, byCaster.getOrDefault(sequence.caster(), List.of()), days);
            }
        }
        return price;
    }

    /** A sequence that is like a published one earns back all or some of the price of dropping that. */
    private double priceOf(Sequence sequence, List<Sequence> onItsCaster, PlantDays days) {
        long length = Duration.between(sequence.start(), sequence.end()).toSeconds();
        double price = NEW * (weight(sequence) + dates.ofNew());
        for (Sequence known : onItsCaster) {
            long shift =
                    Math.abs(known.start().getEpochSecond() - sequence.start().getEpochSecond());
            if (2 * shift < length && known.segments().equals(sequence.segments())) {
                if (shift == 0) {
                    return -weight(known) - dates.ofPublished(known);
                }
                price = -(1 - SHIFT) * weight(known)
                        - (days.castDay(known.end()) == days.castDay(sequence.end()) ? dates.ofPublished(known) : 0);
            }
        }
        return sequence.start().isBefore(notBefore) ? Double.POSITIVE_INFINITY : price;
    }

    private double weight(Sequence sequence) {
        return weight(Duration.between(notBefore, sequence.start()).toMinutes());
    }
}
