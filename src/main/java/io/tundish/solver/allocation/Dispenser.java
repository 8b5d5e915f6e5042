package io.tundish.solver.allocation;

import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import java.util.Arrays;
import java.util.List;

/** Hands out steel in whole kilograms, and never more than a source, a tranche or a group has room for. */
final class Dispenser {
    private final List<Pool> pools;
    private final int days;
    private final long[][] groupRoomKg;
    private final long[][] sourceLeftKg;
    private final long[][] trancheOpenKg;

    /** Starts the pools afresh. */
    Dispenser(OrderBook book, List<Pool> pools) {
        this.pools = pools;
        days = book.timeline().dayCount();
        groupRoomKg = book.problem().plant().groups().stream()
                .map(group -> group.limitKgThrough(book.timeline().days()))
                .toArray(long[][]::new);
        sourceLeftKg = pools.stream()
                .map(pool -> pool.sources.stream().mapToLong(Pool.Source::kg).toArray())
                .toArray(long[][]::new);
        trancheOpenKg = pools.stream()
                .map(pool -> pool.tranches.stream().mapToLong(Tranche::kg).toArray())
                .toArray(long[][]::new);
        pools.forEach(pool -> Arrays.stream(pool.givenKg).forEach(row -> Arrays.fill(row, 0)));
    }

    /** Gives as much of {@code wantedKg} as the rules allow. */
    void give(int poolIndex, int source, int tranche, long wantedKg) {
        long kg = Math.min(wantedKg, Math.min(sourceLeftKg[poolIndex][source], trancheOpenKg[poolIndex][tranche]));
        if (kg <= 0) {
            return;
        }
        Pool pool = pools.get(poolIndex);
        int group = pool.group(source, tranche);
        if (group != Tranche.NO_GROUP) {
            long[] room = groupRoomKg[group];
            int castDay = pool.sources.get(source).day();
            for (int day = castDay; day <= days; day++) {
                kg = Math.min(kg, room[day]);
            }
            for (int day = castDay; day <= days; day++) {
                room[day] -= kg;
            }
        }
        sourceLeftKg[poolIndex][source] -= kg;
        trancheOpenKg[poolIndex][tranche] -= kg;
        pool.givenKg[source][tranche] += kg;
    }

    /**
     * Gives out all that is left, the earliest steel to the earliest due day. That is the cheapest way when priorities
     * are equal and no group's limit or shortfall counts.
     */
    void giveEarliestDueFirst() {
        int[] next = new int[pools.size()];
        for (int due = 1; due <= days + 1; due++) {
            for (int index = 0; index < pools.size(); index++) {
                Pool pool = pools.get(index);
                for (;
                        next[index] < pool.tranches.size()
                                && pool.tranches.get(next[index]).due() == due;
                        next[index]++) {
                    for (int source = 0; source < pool.sources.size(); source++) {
                        give(index, source, next[index], Long.MAX_VALUE);
                    }
                }
            }
        }
    }
}
