package io.tundish.replan.ledger;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.tundish.model.Caster;
import io.tundish.model.Need;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import io.tundish.model.Suitability;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A sequence that has begun, as far as it is known. One with no segments came to nothing.
 *
 * @param reportedAt when the report that it rests on came in; null if there is none
 * @param endedAt null while it runs; before the sequence's end if it was reported over by then
 * @param output what it yields, worked out when it was last changed, so that a later plant does not rewrite the past
 * @param uses the same for its materials
 * @param shares its final allocations, the most urgent first; none while it runs
 */
public record Cast(
        Sequence sequence,
        Basis basis,
        @Nullable Instant reportedAt,
        @Nullable Instant endedAt,
        List<Stock> output,
        List<Use> uses,
        List<Share> shares) {

    /** What is known of a cast: nothing but the plan, a report of its start, or a report of its end. */
    public enum Basis {
        ASSUMED,
        STARTED,
        FINAL
    }

    /** Kilograms of a material that were used at a moment. Once they are archived, {@code of} names their supply. */
    public record Use(String of, Instant at, long kg) {}

    /** A final allocation. The pattern and the thickness are the steel's. */
    public record Share(
            String order,
            Pattern pattern,
            @Nullable String group,
            long kg,
            @JsonInclude(NON_NULL) @Nullable Integer thicknessMm,
            @JsonInclude(NON_NULL) @Nullable OrderSpecification asked) {

        static Share of(String order, @Nullable String group, OrderSpecification asked, Steel steel, long kg) {
            return new Share(order, steel.pattern(), group, kg, steel.thicknessMm(), asked.stored(steel));
        }

        public Steel steel() {
            return new Steel(pattern, thicknessMm);
        }

        OrderSpecification specification() {
            return OrderSpecification.restored(asked, steel());
        }

        /** So much of this steel, for the same order. */
        Share filledBy(Steel steel, long otherKg) {
            return of(order, group, specification(), steel, otherKg);
        }
    }

    static Cast of(
            Plant plant, Sequence sequence, Basis basis, @Nullable Instant reportedAt, @Nullable Instant endedAt) {
        Integer thicknessMm =
                plant.caster(sequence.caster()).map(Caster::thicknessMm).orElse(null);
        List<Stock> output = plant.output(sequence.segments()).entrySet().stream()
                .map(made -> new Stock(made.getKey(), made.getValue(), thicknessMm))
                .toList();
        Instant startedAt = endedAt != null && endedAt.isBefore(sequence.start()) ? endedAt : sequence.start();
        return new Cast(sequence, basis, reportedAt, endedAt, output, uses(plant, sequence, startedAt), List.of());
    }

    public static List<Use> uses(Plant plant, Sequence sequence, Instant at) {
        Map<String, Double> kg = new TreeMap<>();
        for (Segment segment : sequence.segments()) {
            plant.grade(segment.pattern().grade())
                    .ifPresent(grade -> grade.uses()
                            .forEach((material, share) ->
                                    kg.merge(material, share * segment.heats() * plant.heatKg(), Double::sum)));
        }
        // Rounded down, so that a plan which used its supply to the last gram stays valid.
        return kg.entrySet().stream()
                .map(use -> new Use(use.getKey(), at, (long) (use.getValue() + 1e-6)))
                .toList();
    }

    public String id() {
        return sequence.id();
    }

    public boolean runs() {
        return endedAt == null;
    }

    boolean endedBy(Instant time) {
        return endedAt != null && !endedAt.isAfter(time);
    }

    public boolean cameToNothing() {
        return sequence.segments().isEmpty();
    }

    /**
     * This account of a cast in place of an earlier one that had ended. It keeps as much of the shares as it covers, and
     * on the same caster the thickness, since the mould may have been changed before the report came.
     */
    Cast correcting(Cast earlier, Suitability suitability) {
        boolean sameMould = sequence.caster().equals(earlier.sequence.caster()) && !earlier.output.isEmpty();
        List<Stock> made = output.stream()
                .map(one -> sameMould
                        ? new Stock(
                                one.pattern(), one.kg(), earlier.output.get(0).thicknessMm())
                        : one)
                .toList();
        return new Cast(sequence, basis, reportedAt, endedAt, made, uses, List.of())
                .sharing(earlier.shares, suitability);
    }

    /**
     * With as much of each of these shares, in their order, as its output covers. All first get the steel that they
     * name. Those that are then short get what is left and suits them, the cheapest first.
     */
    Cast sharing(List<Share> wanted, Suitability suitability) {
        Map<Steel, Long> left = new LinkedHashMap<>();
        output.forEach(made -> left.put(made.steel(), made.kg()));
        long[] named = new long[wanted.size()];
        for (int i = 0; i < named.length; i++) {
            named[i] = take(left, wanted.get(i).steel(), wanted.get(i).kg());
        }
        List<Share> covered = new ArrayList<>();
        for (int i = 0; i < named.length; i++) {
            Share share = wanted.get(i);
            covered.add(share.filledBy(share.steel(), named[i]));
            long missing = share.kg() - named[i];
            Need need = share.specification().need(suitability);
            for (Steel other : left.keySet().stream()
                    .filter(need::suits)
                    .sorted(Comparator.comparingDouble(
                            steel -> need.price(steel).orElseThrow()))
                    .toList()) {
                long kg = take(left, other, missing);
                covered.add(share.filledBy(other, kg));
                missing -= kg;
            }
        }
        covered.removeIf(share -> share.kg() == 0);
        return new Cast(sequence, basis, reportedAt, endedAt, output, uses, covered);
    }

    private static long take(Map<Steel, Long> left, Steel steel, long wantedKg) {
        long kg = Math.min(wantedKg, left.getOrDefault(steel, 0L));
        left.computeIfPresent(steel, (same, held) -> held - kg);
        return kg;
    }

    /** What its heats have yielded by a moment, if each takes its share of the sequence's time. */
    List<Stock> outputBy(Plant plant, Instant moment) {
        Caster caster = plant.caster(sequence.caster()).orElse(null);
        if (caster == null || cameToNothing()) {
            return List.of();
        }
        long seconds = Duration.between(sequence.start(), moment).toSeconds()
                * 60
                * caster.minutes(sequence.segments())
                / Duration.between(sequence.start(), sequence.end()).toSeconds();
        return of(plant, Truncation.at(plant, sequence, sequence.start().plusSeconds(seconds)), basis, null, null)
                .output;
    }

    /** What no order took. */
    long surplusKg(Stock made) {
        return made.kg()
                - shares.stream()
                        .filter(share -> share.steel().equals(made.steel()))
                        .mapToLong(Share::kg)
                        .sum();
    }
}
