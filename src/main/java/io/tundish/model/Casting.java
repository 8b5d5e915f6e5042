package io.tundish.model;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * One heat on its caster.
 *
 * @param number its place in its sequence, from 1
 */
public record Casting(Sequence sequence, int number, Pattern pattern, Instant start, Instant end) {

    /** Each heat of a sequence on one of the plant's casters. One starts when the heats before it have had their minutes. */
    public static List<Casting> of(Plant plant, Sequence sequence) {
        Caster caster = plant.casterOf(sequence);
        List<Casting> castings = new ArrayList<>();
        Instant start = sequence.start();
        for (Segment segment : sequence.segments()) {
            Duration length = Duration.ofMinutes(caster.heatMinutes(segment.pattern()));
            for (int heat = 0; heat < segment.heats(); heat++) {
                castings.add(new Casting(sequence, castings.size() + 1, segment.pattern(), start, start.plus(length)));
                start = start.plus(length);
            }
        }
        return castings;
    }

    /** Rule 11: the heats that a plan must time. With no melt shop there are none. */
    public static List<Casting> toBeTimed(Problem problem, List<Sequence> sequences) {
        MeltShop shop = problem.plant().meltShop();
        if (shop == null) {
            return List.of();
        }
        Instant detailEnd = shop.detailEnd(problem.now());
        return sequences.stream()
                .filter(sequence -> sequence.start().isBefore(detailEnd))
                .flatMap(sequence -> of(problem.plant(), sequence).stream())
                .filter(casting -> !casting.start.isBefore(problem.now()))
                .toList();
    }

    public Heat.Key key() {
        return new Heat.Key(sequence.id(), number);
    }

    /** Such as "heat 3 of s1". */
    public String name() {
        return "heat " + number + " of " + sequence.id();
    }
}
