package io.tundish.solver.search;

import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Problem;

/** Rule 6 in the search: the use of each material by day, and how far it goes over the limits, in heats. */
final class Materials {
    private final int count;
    private final int days;
    private final int stride;
    private final boolean[] carriesOver;
    private final double[] heatsPerKg;
    /** The limit less the use; summed from day 1 for a material that carries over. */
    private final double[] roomKg;

    private final double[] changeKg;
    private int firstDay = Integer.MAX_VALUE;
    private int lastDay;
    private int overdrawnDays;
    private double excess;

    Materials(Shop shop) {
        Problem problem = shop.book.problem();
        count = shop.plant.materials().size();
        days = shop.days;
        stride = days + 2;
        carriesOver = new boolean[count];
        heatsPerKg = new double[count];
        roomKg = new double[count * stride];
        changeKg = new double[count * stride];
        for (int index = 0; index < count; index++) {
            Material material = shop.plant.materials().get(index);
            MaterialBalance balance = new MaterialBalance(problem, shop.timeline.days(), material);
            double[] limit = balance.limitKg();
            double[] fixed = balance.usedKg(problem.fixed());
            for (int day = 1; day <= days; day++) {
                // Half the judge's slack, so that the rounding of a long run of sums stays inside the other half.
                roomKg[index * stride + day] = limit[day] - fixed[day] + MaterialBalance.SLACK_KG / 2;
            }
            carriesOver[index] = material.carriesOver();
            double share = shop.plant.grades().stream()
                    .mapToDouble(grade -> grade.use(material.id()))
                    .max()
                    .orElse(0);
            heatsPerKg[index] = share == 0 ? 0 : 1 / (share * shop.plant.heatKg());
        }
    }

    /** Notes that a lot's use comes ({@code sign} 1) or goes (-1). */
    void add(Lot lot, int sign) {
        for (int material = 0; material < count; material++) {
            changeKg[material * stride + lot.startDay] += sign * lot.chain.useKg(material, lot.heats);
        }
        firstDay = Math.min(firstDay, lot.startDay);
        lastDay = Math.max(lastDay, lot.startDay);
    }

    /** The heats by which the pending change raises the excess over the limits. */
    double moreExcess() {
        double more = 0;
        for (int material = 0; material < count; material++) {
            boolean carries = carriesOver[material];
            double kg = 0;
            double moreKg = 0;
            for (int day = firstDay; day <= lastDay || (carries && kg != 0 && day <= days); day++) {
                int cell = material * stride + day;
                kg = (carries ? kg : 0) + changeKg[cell];
                double room = roomKg[cell];
                if (kg > room || room < 0) {
                    moreKg += (kg > room ? kg - room : 0) + (room < 0 ? room : 0);
                }
            }
            more += moreKg * heatsPerKg[material];
        }
        return more;
    }

    void commit() {
        for (int material = 0; material < count; material++) {
            boolean carries = carriesOver[material];
            double kg = 0;
            for (int day = firstDay; day <= lastDay || (carries && kg != 0 && day <= days); day++) {
                int cell = material * stride + day;
                kg = (carries ? kg : 0) + changeKg[cell];
                double room = roomKg[cell];
                roomKg[cell] = room - kg;
                overdrawnDays += (kg > room ? 1 : 0) - (room < 0 ? 1 : 0);
                excess += ((kg > room ? kg - room : 0) + (room < 0 ? room : 0)) * heatsPerKg[material];
            }
        }
        discard();
    }

    void discard() {
        for (int day = firstDay; day <= lastDay; day++) {
            for (int material = 0; material < count; material++) {
                changeKg[material * stride + day] = 0;
            }
        }
        firstDay = Integer.MAX_VALUE;
        lastDay = 0;
    }

    boolean withinLimits() {
        return overdrawnDays == 0;
    }

    double excess() {
        return withinLimits() ? 0 : excess;
    }
}
