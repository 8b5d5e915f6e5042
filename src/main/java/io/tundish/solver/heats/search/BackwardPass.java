package io.tundish.solver.heats.search;

import java.util.Arrays;

/**
 * Times every step as late as it can be, from the castings back, and prices the result. With the castings, the stations and
 * the turns given, that makes each heat's wait the shortest. If a step then starts before minute 0, everything is put off.
 */
final class BackwardPass {
    /** How often steps are brought forward to share out a wait that is too long, before the rest is left as an excess. */
    private static final int MOST_REPAIRS = 2;

    private static final int NEVER = Integer.MAX_VALUE / 2;

    private final FlatShop shop;
    private final int maxWait;
    /** By station: the start of its earliest step so far, or for a caster the end of its last set-up. */
    private final int[] edge;
    /** By step: a start that it may not pass, lest the step before it wait too long. */
    private final int[] latest;
    /** The steps whose next node is timed, as a heap with the latest arrival on top: that minute above, the step below. */
    private final long[] ready;

    private int readyCount;
    private long waited;
    private long excess;
    private int earliest;

    BackwardPass(FlatShop shop) {
        this.shop = shop;
        maxWait = shop.problem.maxWait();
        edge = new int[shop.stations];
        latest = new int[shop.steps];
        ready = new long[shop.nodes - shop.steps + 1];
        Arrays.fill(latest, NEVER);
    }

    /** Keeps the steps' stations and turns. It does not repair a timing that costs more than {@code limit} as it is. */
    void keepingTurns(FlatTiming timing, double limit) {
        castings(timing);
        timing.sortSteps();
        inTurn(timing);
        finish(timing, limit);
    }

    /** Chooses the steps' stations and turns anew: the step that is needed last goes first, to where it can start latest. */
    void dispatching(FlatTiming timing, double limit) {
        castings(timing);
        begin();
        for (int casting = shop.steps; casting < shop.nodes; casting++) {
            offer(timing, casting);
        }
        for (int turn = 0; turn < shop.steps; turn++) {
            int step = take();
            int next = shop.next[step];
            long bestScore = Long.MIN_VALUE;
            for (int station : shop.options[step]) {
                int end = Math.min(edge[station], timing.start[next] - shop.transfer(station, timing.station[next]));
                // Of equal starts, the station that is left idle least.
                long score = ((long) (end - shop.minutes(step, station)) << Integer.SIZE) - (edge[station] - end);
                if (score > bestScore) {
                    bestScore = score;
                    timing.station[step] = station;
                }
            }
            timing.stepOrder[turn] = step;
            time(timing, step);
            offer(timing, step);
        }
        finish(timing, limit);
    }

    /** A sequence that would overlap the one before it on its caster is put off. */
    private void castings(FlatTiming timing) {
        timing.sortSequences();
        Arrays.fill(edge, -NEVER);
        for (int sequence : timing.sequenceOrder) {
            int caster = timing.caster[sequence];
            int start = Math.max(timing.castAt[sequence], edge[caster]);
            int[] offsets = shop.offsets[sequence][caster];
            int first = shop.firstCasting[sequence];
            for (int heat = 0; heat + 1 < offsets.length; heat++) {
                timing.station[first + heat] = caster;
                timing.start[first + heat] = start + offsets[heat];
            }
            timing.castAt[sequence] = start;
            edge[caster] = start + offsets[offsets.length - 1] + shop.problem.setup();
        }
    }

    private void begin() {
        Arrays.fill(edge, NEVER);
        waited = 0;
        excess = 0;
    }

    private void inTurn(FlatTiming timing) {
        begin();
        for (int step : timing.stepOrder) {
            time(timing, step);
        }
    }

    private void time(FlatTiming timing, int step) {
        int station = timing.station[step];
        int next = shop.next[step];
        int minutes = shop.minutes(step, station);
        int justInTime = timing.start[next] - shop.transfer(station, timing.station[next]) - minutes;
        int start = Math.min(Math.min(justInTime, latest[step]), edge[station] - minutes);
        timing.start[step] = start;
        edge[station] = start;
        waited += justInTime - start;
        excess += Math.max(0, justInTime - start - maxWait);
    }

    private void finish(FlatTiming timing, double limit) {
        int shift = price(timing);
        if (excess > 0 && timing.cost <= limit) {
            for (int repair = 0; repair < MOST_REPAIRS && excess > 0 && shareOutWaits(timing); repair++) {
                inTurn(timing);
            }
            Arrays.fill(latest, NEVER);
            shift = price(timing);
        }
        if (shift != 0 && timing.cost <= limit) {
            for (int node = 0; node < shop.nodes; node++) {
                timing.start[node] += shift;
            }
            for (int sequence = 0; sequence < shop.sequences; sequence++) {
                timing.castAt[sequence] += shift;
            }
        }
    }

    /** Brings forward each step for which its ladle waits too long. False if there is none: a casting cannot be brought forward. */
    private boolean shareOutWaits(FlatTiming timing) {
        boolean any = false;
        for (int step = 0; step < shop.steps; step++) {
            int next = shop.next[step];
            if (next < shop.steps) {
                int station = timing.station[step];
                int last = Math.min(timing.start[step], latest[step])
                        + shop.minutes(step, station)
                        + shop.transfer(station, timing.station[next])
                        + maxWait;
                if (last < timing.start[next]) {
                    latest[next] = last;
                    any = true;
                }
            }
        }
        return any;
    }

    /** Returns the minutes by which the whole timing is to move: so that it starts at 0 if it must, or if that is cheaper. */
    private int price(FlatTiming timing) {
        earliest = NEVER;
        for (int start : edge) {
            earliest = Math.min(earliest, start);
        }
        for (int start : timing.castAt) {
            earliest = Math.min(earliest, start);
        }
        double fromZero = castingCost(timing, -earliest);
        double asItIs = earliest > 0 ? castingCost(timing, 0) : Double.MAX_VALUE;
        timing.cost = Math.min(fromZero, asItIs) + shop.problem.prices().waiting() * waited;
        timing.excess = excess;
        return fromZero <= asItIs ? -earliest : 0;
    }

    private double castingCost(FlatTiming timing, int shift) {
        double cost = 0;
        int last = -NEVER;
        for (int sequence = 0; sequence < shop.sequences; sequence++) {
            cost += shop.curves[sequence][timing.caster[sequence]].at(timing.castAt[sequence] + shift);
            last = Math.max(last, timing.end(sequence));
        }
        return cost + shop.problem.prices().makespan() * (last + shift);
    }

    private void offer(FlatTiming timing, int node) {
        int step = shop.previous[node];
        if (step >= 0) {
            long entry = (long) timing.start[node] << Integer.SIZE | step;
            int at = ++readyCount;
            for (; at > 1 && ready[at / 2] < entry; at /= 2) {
                ready[at] = ready[at / 2];
            }
            ready[at] = entry;
        }
    }

    private int take() {
        long top = ready[1];
        long entry = ready[readyCount--];
        int at = 1;
        for (int child = 2; child <= readyCount; at = child, child *= 2) {
            child += child < readyCount && ready[child + 1] > ready[child] ? 1 : 0;
            if (ready[child] <= entry) {
                break;
            }
            ready[at] = ready[child];
        }
        ready[at] = entry;
        return (int) top;
    }
}
