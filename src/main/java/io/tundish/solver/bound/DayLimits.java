package io.tundish.solver.bound;

import io.tundish.model.Group;
import io.tundish.model.PlantDays;
import io.tundish.model.Tonnes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Limits on what is used of something over spans of days, as a price for each day. */
final class DayLimits {
    /** Many spans hold a day, so each moves by this share of a step. */
    private static final double STEP = 0.04;
    /** Longer spans count only if they reach the horizon's start or end. Leaving a limit out only weakens the bound. */
    private static final int LONGEST_SPAN = 3;

    /** At most {@code limit} is used from one day to another; with {@code sign} -1, at least that much or else a fine is paid. */
    private record Span(int first, int last, int sign, double limit, double fine) {}

    private final List<Span> spans;
    private final Multipliers multipliers;
    private final double[] prices;
    private final double[] used;
    private final double ofALot;
    private final double ofADay;

    private DayLimits(int days, double ofALot, List<Span> spans) {
        this.spans = spans;
        this.ofALot = ofALot;
        multipliers = new Multipliers(spans.size());
        prices = new double[days + 2];
        used = new double[days + 1];
        ofADay = Math.max(
                ofALot,
                spans.stream()
                        .mapToDouble(span -> span.limit() / (span.last() - span.first() + 1))
                        .average()
                        .orElse(0));
    }

    /** {@code ofALot} is about how much one lot uses. */
    static DayLimits of(Capacity capacity, double ofALot) {
        int days = capacity.days();
        List<Span> spans = new ArrayList<>();
        for (int first = 1; first <= days; first++) {
            double limit = first == 1 ? 0 : capacity.mostCarried();
            for (int last = first; last <= days; last++) {
                limit += capacity.on(last);
                if (capacity.mostCarried() == 0
                        ? first == last
                        : first == 1 || last == days || last - first < LONGEST_SPAN) {
                    spans.add(new Span(first, last, 1, limit, Double.MAX_VALUE));
                }
            }
        }
        return new DayLimits(days, ofALot, spans);
    }

    /** Rule 9 and the shortfall, in tonnes. */
    static DayLimits of(Group group, PlantDays days, double ofALot) {
        long[] limitKg = group.limitKgThrough(days);
        List<Span> spans = new ArrayList<>();
        for (int day = 1; day <= days.count(); day++) {
            spans.add(new Span(1, day, 1, Tonnes.of((double) limitKg[day]), Double.MAX_VALUE));
        }
        long targetKg = Math.max(0, group.targetKgThrough(days)[days.count()]);
        spans.add(new Span(1, days.count(), -1, Tonnes.of((double) targetKg), group.shortfallCost()));
        return new DayLimits(days.count(), ofALot, spans);
    }

    double price(int day) {
        return prices[day];
    }

    void use(int day, double amount) {
        used[day] += amount;
    }

    /** What the limits are worth at their prices, which the bound gives back. */
    double worth() {
        double worth = 0;
        for (int row = 0; row < spans.size(); row++) {
            worth += spans.get(row).sign()
                    * multipliers.price(row)
                    * spans.get(row).limit();
        }
        return worth;
    }

    /** Moves the prices by what was used, and forgets that. {@code step} is the change in a lot's cost that it should bring. */
    void adjust(double step) {
        Arrays.parallelPrefix(used, Double::sum);
        Arrays.fill(prices, 0);
        for (int row = 0; row < spans.size(); row++) {
            Span span = spans.get(row);
            double over = span.sign() * (used[span.last()] - used[span.first() - 1] - span.limit()) / ofADay;
            multipliers.push(row, STEP * step / ofALot * Math.max(-1, Math.min(1, over)), span.fine());
            prices[span.first()] += span.sign() * multipliers.price(row);
            prices[span.last() + 1] -= span.sign() * multipliers.price(row);
        }
        Arrays.parallelPrefix(prices, Double::sum);
        Arrays.fill(used, 0);
    }
}
