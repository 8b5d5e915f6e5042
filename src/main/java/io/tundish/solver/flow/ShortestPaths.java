package io.tundish.solver.flow;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Tonnes;
import io.tundish.solver.problem.Budget;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Balances the network by successive shortest paths. A path leads from source to source, and on each step a tranche
 * changes from one to the other. The network's bound only rises on the way, so the work can stop once it is too high.
 */
final class ShortestPaths {
    /** Prices that differ by less are the same but for rounding. */
    private static final double TIE = 1e-9;

    /** The largest imbalance raises the bound fastest. It is looked for among so many. */
    private static final int LOOKED_AT = 24;

    private static final double SLACK_SHARE = 0.4;

    private final FlowNetwork network;

    /** An imbalance up to this is left alone. */
    private long toleranceKg;

    /** A path may end at a source that is in balance, and put it so far out. */
    private long slackKg;

    /** A path that is no more than this longer than the shortest will do. */
    private double nearEnough = TIE;

    private long search;
    private Source start;

    /** Those before {@link #scanned} have their final distances. */
    private Source[] reached = new Source[64];

    private int reachedCount;
    private int scanned;

    /** The nearest end of a path so far. */
    private Source end;

    private double endDistance;

    /** Whether the path ends by leaving steel over, and not at a source that is out of balance. */
    private boolean endsAtFloor;

    ShortestPaths(FlowNetwork network) {
        this.network = network;
        end = network.nowhere;
        start = end;
    }

    /** With zeros it is exact. */
    void tolerate(long kg, double price) {
        toleranceKg = kg;
        slackKg = (long) (SLACK_SHARE * kg);
        nearEnough = TIE + price;
    }

    double nearEnough() {
        return nearEnough;
    }

    /** False, with the network left half way, as soon as its cost is known to be {@code most} or more. */
    boolean balance(double most) {
        for (Source source = next(); source != null; source = next()) {
            if (!findPath(source, (most - network.cost()) / Tonnes.of((double) Math.abs(source.excessKg())))) {
                return false;
            }
            follow();
        }
        return network.cost() < most;
    }

    void balanceWithin(Budget budget) {
        for (Source source = next(); source != null && !budget.over(); source = next()) {
            findPath(source, Double.POSITIVE_INFINITY);
            follow();
        }
    }

    private @Nullable Source next() {
        List<Source> unsettled = network.unsettled;
        Source worst = null;
        for (int i = unsettled.size() - 1, seen = 0; i >= 0 && seen < LOOKED_AT; i--) {
            Source source = unsettled.get(i);
            if (source.isBalanced(toleranceKg)) {
                source.unsettled = false;
                unsettled.set(i, unsettled.get(unsettled.size() - 1));
                unsettled.remove(unsettled.size() - 1);
            } else {
                seen++;
                worst = worst == null || Math.abs(source.excessKg()) > Math.abs(worst.excessKg()) ? source : worst;
            }
        }
        return worst;
    }

    /** Dijkstra's search. False if no path is shorter than {@code longest}. */
    private boolean findPath(Source from, double longest) {
        search++;
        start = from;
        reachedCount = 0;
        scanned = 0;
        endDistance = longest;
        end = start;
        endsAtFloor = false;
        start.reachedIn = search;
        start.distance = 0;
        reached[reachedCount++] = start;
        boolean shedding = start.excessKg() > 0;
        while (scanned < reachedCount) {
            int nearest = scanned;
            for (int i = scanned + 1; i < reachedCount; i++) {
                nearest = reached[i].distance < reached[nearest].distance ? i : nearest;
            }
            network.work += (reachedCount - scanned) / 2;
            Source source = reached[nearest];
            if (source.distance >= endDistance - nearEnough && scanned > 0) {
                break;
            }
            reached[nearest] = reached[scanned];
            reached[scanned++] = source;
            if (shedding) {
                scanHolders(source);
            } else {
                scanTakers(source);
            }
        }
        return endDistance < longest && longest > 0;
    }

    /** Where could the tranches go that hold this source's steel? */
    private void scanHolders(Source source) {
        for (Holding held = source.holdings;
                held != null && (end == start || source.distance < endDistance - nearEnough);
                held = held.nextOfSource) {
            double toNowhere = source.distance + held.surplus();
            if (toNowhere < endDistance) {
                reach(network.nowhere, toNowhere, source, held, 0, true);
            }
            Source[] options = network.options[held.tranche];
            double[] gains = network.optionGains[held.tranche];
            int count = network.optionCounts[held.tranche];
            for (int i = 0; i < count; i++) {
                Source other = options[i];
                double distance = toNowhere - gains[i] + other.price;
                if (distance < endDistance) {
                    reach(other, distance, source, held, gains[i], other.excessKg() < slackKg / 2 && other != start);
                }
            }
            network.work += count + 2;
        }
    }

    /** Which tranches could come to this source, and from where? */
    private void scanTakers(Source source) {
        double toFloor = source.distance + source.price - source.floor;
        if (toFloor < endDistance) {
            end = source;
            endDistance = toFloor;
            endsAtFloor = true;
        }
        int[] tranches = source.tranches;
        double[] gains = source.gains;
        double base = source.distance + source.price;
        for (int edge = 0; edge < tranches.length; edge++) {
            double distance = base + network.surplus(tranches[edge]) - gains[edge];
            for (Holding held = distance < endDistance ? network.holdings[tranches[edge]] : null;
                    held != null && distance < endDistance;
                    held = held.nextOfTranche) {
                Source other = held.source;
                reach(
                        other,
                        distance,
                        source,
                        held,
                        gains[edge],
                        other == network.nowhere || (other.excessKg() > -slackKg / 2 && other != start));
            }
        }
        network.work += tranches.length;
    }

    private void reach(Source source, double wanted, Source from, Holding via, double viaGain, boolean ends) {
        // Rounding must not let a step be shorter than nothing, or a path could run in a circle.
        double distance = wanted < from.distance ? from.distance : wanted;
        if (source.reachedIn != search) {
            source.reachedIn = search;
            if (!ends) {
                reached = reachedCount < reached.length ? reached : Arrays.copyOf(reached, 2 * reachedCount);
                reached[reachedCount++] = source;
            }
        } else if (distance >= source.distance) {
            return;
        }
        source.distance = distance;
        source.from = from;
        source.via = via;
        source.viaGain = viaGain;
        if (ends) {
            end = source;
            endDistance = distance;
            endsAtFloor = false;
        }
    }

    /** Moves the prices until the path costs nothing, and then as much steel along it as it takes. */
    private void follow() {
        boolean shedding = start.excessKg() > 0;
        for (int i = 0; i < scanned; i++) {
            Source source = reached[i];
            double step = endDistance - source.distance;
            if (endsAtFloor && source == end) {
                network.setPrice(source, source.floor);
            } else if (step > 0) {
                network.setPrice(source, shedding ? source.price + step : Math.max(source.floor, source.price - step));
            }
        }
        long kg = Math.abs(start.excessKg());
        if (!endsAtFloor && end != network.nowhere) {
            kg = Math.min(kg, slackKg + (shedding ? -end.excessKg() : end.excessKg()));
        }
        for (Source source = end; source != start; source = source.from) {
            kg = Math.min(kg, requireNonNull(source.via).kg);
        }
        for (Source source = end; source != start; source = source.from) {
            network.move(requireNonNull(source.via), shedding ? source : source.from, source.viaGain, kg);
        }
    }
}
