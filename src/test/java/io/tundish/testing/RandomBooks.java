package io.tundish.testing;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Grade;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.SlabLimits;
import io.tundish.model.Stock;
import io.tundish.model.WidthBand;
import io.tundish.model.WidthChange;
import io.tundish.model.WidthRange;
import java.util.List;
import java.util.SplittableRandom;

/**
 * {@link RandomProblems} with width ranges, better grades, thicknesses, listed widths, a width jump and bands. The
 * casters take only a few neighbouring widths, so that every whole millimetre can be tried.
 */
public final class RandomBooks {
    private static final int NARROWEST = 1000;

    private final SplittableRandom random;
    private final boolean tiny;
    private final int widths;

    private RandomBooks(long seed, boolean tiny) {
        this.random = new SplittableRandom(seed).split();
        this.tiny = tiny;
        this.widths = tiny ? 7 : 12;
    }

    /** Two or three heats in all: small enough to try every schedule at every width. */
    public static Problem tiny(long seed) {
        return new RandomBooks(seed, true).from(RandomProblems.tiny(seed));
    }

    public static Problem small(long seed) {
        return new RandomBooks(seed, false).from(RandomProblems.small(seed));
    }

    private Problem from(Problem plain) {
        // Now and then the orders stay plain, and only the plant has the new rules.
        boolean substitutes = random.nextInt(5) > 0;
        return new Problem(
                plant(plain.plant(), substitutes),
                plain.now(),
                plain.orders().stream().map(order -> order(order, substitutes)).toList(),
                plain.casterStates().stream()
                        .map(state -> new CasterState(state.caster(), state.availableFrom(), pattern()))
                        .toList(),
                plain.outages().stream()
                        .map(outage -> new Outage(
                                outage.id(),
                                outage.from(),
                                outage.to(),
                                outage.caster(),
                                outage.grade(),
                                null,
                                outage.widthMm() == null ? WidthBand.ANY : band()))
                        .toList(),
                plain.supplies(),
                plain.stock().stream()
                        .map(stock -> new Stock(pattern(), stock.kg(), thickness()))
                        .toList(),
                plain.fixed().stream()
                        .map(fixed -> new Sequence(
                                fixed.id(),
                                fixed.caster(),
                                fixed.start(),
                                fixed.end(),
                                fixed.segments().stream()
                                        .map(any -> new Segment(pattern(), 1))
                                        .toList()))
                        .toList());
    }

    private Plant plant(Plant plain, boolean substitutes) {
        Changeovers table = plain.changeovers();
        WidthChange change = plain.widthChange();
        return new Plant(
                plain.id(),
                plain.zone(),
                plain.dayStartsAt(),
                plain.horizonDays(),
                plain.heatKg(),
                plain.maxSegments(),
                plain.minDemandShare(),
                plain.grades().stream()
                        .map(grade -> substitutes && random.nextBoolean()
                                ? grade.withServes(List.of(
                                        new Grade.Serves(grade.id().equals("X") ? "Y" : "X", random.nextInt(12) / 2.0)))
                                : grade)
                        .toList(),
                plain.casters().stream().map(this::caster).toList(),
                new Changeovers(
                        table.base(),
                        table.grade(),
                        table.width(),
                        table.gradePairs(),
                        random.nextInt(4) > 0
                                ? List.of()
                                : List.of(new Changeovers.Pair<>(
                                        NARROWEST,
                                        width(),
                                        table.widthPairs().get(0).part())),
                        random.nextBoolean()
                                ? null
                                : new Changeovers.WidthJump(
                                        1 + random.nextInt(4),
                                        new Changeover(table.width().minutes(), random.nextInt(900)))),
                change == null ? null : new WidthChange(change.cost(), 2 + random.nextInt(4), change.narrowingOnly()),
                plain.mixes(),
                plain.groups(),
                plain.materials(),
                plain.replanning(),
                substitutes
                        ? new WidthRange(random.nextInt(2), random.nextInt(4), random.nextInt(4) / 2.0)
                        : WidthRange.NONE,
                random.nextInt(5) > 0 ? List.of() : List.of(NARROWEST + 1, NARROWEST + 3, NARROWEST + 6));
    }

    private Caster caster(Caster plain) {
        boolean first = plain.id().equals("C1");
        int minutes = tiny ? RandomProblems.GRID * (first ? 5 : 9) : plain.minutesPerHeat();
        int least = first ? NARROWEST : NARROWEST + 2;
        return new Caster(
                plain.id(),
                minutes,
                least,
                tiny && !first ? least + 1 : NARROWEST + widths - 1,
                plain.rates().isEmpty()
                        ? List.of()
                        : List.of(new Caster.Rate(null, null, minutes + RandomProblems.GRID, band())),
                thickness());
    }

    private Order order(Order plain, boolean substitutes) {
        Pattern own = pattern();
        WidthBand range = new WidthBand(
                random.nextInt(4) > 0 ? null : own.widthMm() - random.nextInt(3),
                random.nextInt(4) > 0 ? null : own.widthMm() + random.nextInt(6));
        return new Order(plain.id(), own, plain.kg(), plain.due(), plain.group(), plain.priority())
                .withLimits(
                        substitutes
                                ? new SlabLimits(
                                        range, random.nextBoolean() ? null : thickness(), random.nextInt(4) == 0)
                                : SlabLimits.NONE);
    }

    private WidthBand band() {
        int edge = width();
        return random.nextBoolean() ? new WidthBand(null, edge) : new WidthBand(edge, edge + random.nextInt(3));
    }

    private Integer thickness() {
        return random.nextInt(3) == 0 ? null : Integer.valueOf(220 + 30 * random.nextInt(2));
    }

    private Pattern pattern() {
        return new Pattern(random.nextBoolean() ? "X" : "Y", width());
    }

    private int width() {
        return NARROWEST + random.nextInt(widths);
    }
}
