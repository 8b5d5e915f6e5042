package io.tundish.solver.allocation;

import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Hands out steel in whole kilograms, and never more than a batch, a tranche or a group has room for. */
final class Dispenser {
    private final Collection<Batch> batches;
    private final int days;
    private final long[][] groupRoomKg;
    private final Map<Batch, Long> givenKg = new HashMap<>();
    private final long[] trancheOpenKg;

    /** Starts the batches afresh. They are in the order of their days. */
    Dispenser(OrderBook book, Collection<Batch> batches) {
        this.batches = batches;
        days = book.timeline().dayCount();
        groupRoomKg = book.problem().plant().groups().stream()
                .map(group -> group.limitKgThrough(book.timeline().days()))
                .toArray(long[][]::new);
        trancheOpenKg = book.tranches().stream().mapToLong(Tranche::kg).toArray();
        batches.forEach(batch -> Arrays.fill(batch.givenKg, 0));
    }

    /** Gives as much of {@code wantedKg} as the rules allow. */
    void give(Batch batch, int match, long wantedKg) {
        int tranche = batch.tranche(match).index();
        long kg = Math.min(wantedKg, trancheOpenKg[tranche]);
        kg = kg > 0 ? Math.min(kg, leftKg(batch)) : 0;
        if (kg <= 0) {
            return;
        }
        int group = batch.group(match);
        if (group != Tranche.NO_GROUP) {
            long[] room = groupRoomKg[group];
            for (int day = batch.day(); day <= days; day++) {
                kg = Math.min(kg, room[day]);
            }
            for (int day = batch.day(); day <= days; day++) {
                room[day] -= kg;
            }
        }
        givenKg.merge(batch, kg, Long::sum);
        trancheOpenKg[tranche] -= kg;
        batch.givenKg[match] += kg;
    }

    private long leftKg(Batch batch) {
        return batch.kg - givenKg.getOrDefault(batch, 0L);
    }

    /**
     * Gives out all that is left and worth giving, the earliest steel to the earliest due day. That is the cheapest way
     * for a plain book in which priorities are equal and no group's limit or shortfall counts.
     */
    void giveEarliestDueFirst() {
        List<Batch> open = batches.stream().filter(batch -> leftKg(batch) > 0).toList();
        int[] next = new int[open.size()];
        for (int due = 1; due <= days + 1; due++) {
            for (int index = 0; index < next.length; index++) {
                Batch batch = open.get(index);
                for (;
                        next[index] < batch.matches.size()
                                && batch.tranche(next[index]).due() == due;
                        next[index]++) {
                    if (batch.saving(next[index]) >= 0) {
                        give(batch, next[index], Long.MAX_VALUE);
                    }
                }
            }
        }
    }
}
