package io.tundish.solver.allocation;

import io.tundish.model.Group;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Hands out steel in whole kilograms, and never more than a batch, a tranche or a group has room for. */
final class AllocationBuilder {
    private final OrderBook book;
    private final long[][] groupLimitKg;
    private final int days;
    private final long[][] groupRoomKg;
    private final Map<Batch, Long> givenKg = new HashMap<>();
    private final long[] trancheOpenKg;

    AllocationBuilder(OrderBook book) {
        this.book = book;
        days = book.timeline().dayCount();
        groupLimitKg = book.problem().plant().groups().stream()
                .map(group -> group.limitKgThrough(book.timeline().days()))
                .toArray(long[][]::new);
        trancheOpenKg = book.tranches().stream().mapToLong(Tranche::kg).toArray();
        groupRoomKg = Arrays.stream(groupLimitKg).map(long[]::clone).toArray(long[][]::new);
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
        for (int day = batch.day(); day <= days && group != Tranche.NO_GROUP; day++) {
            kg = Math.min(kg, groupRoomKg[group][day]);
        }
        record(batch, match, kg);
    }

    void takeBack(Batch batch) {
        for (int match = 0; match < batch.givenKg.length; match++) {
            if (batch.givenKg[match] > 0) {
                record(batch, match, -batch.givenKg[match]);
            }
        }
    }

    private void record(Batch batch, int match, long kg) {
        int group = batch.group(match);
        for (int day = batch.day(); day <= days && group != Tranche.NO_GROUP; day++) {
            groupRoomKg[group][day] -= kg;
        }
        givenKg.merge(batch, kg, Long::sum);
        trancheOpenKg[batch.tranche(match).index()] -= kg;
        batch.givenKg[match] += kg;
    }

    /** By group and day, what it has got up to then from all but some batches. */
    long[][] groupKgThroughWithout(Collection<Batch> batches) {
        long[][] kg = new long[groupRoomKg.length][days + 1];
        for (Batch batch : batches) {
            for (int match = 0; match < batch.givenKg.length; match++) {
                if (batch.givenKg[match] > 0 && batch.group(match) != Tranche.NO_GROUP) {
                    kg[batch.group(match)][batch.day()] -= batch.givenKg[match];
                }
            }
        }
        for (int group = 0; group < kg.length; group++) {
            Arrays.parallelPrefix(kg[group], Long::sum);
            for (int day = 1; day <= days; day++) {
                kg[group][day] += groupLimitKg[group][day] - groupRoomKg[group][day];
            }
        }
        return kg;
    }

    /** What the assignments of some batches save, less the cost of the groups' shortfall. */
    double saving(Collection<Batch> batches) {
        double saving = 0;
        for (Batch batch : batches) {
            for (int match = 0; match < batch.givenKg.length; match++) {
                saving += batch.givenKg[match] == 0 ? 0 : batch.givenKg[match] * batch.saving(match);
            }
        }
        List<Group> groups = book.problem().plant().groups();
        for (int index = 0; index < groups.size(); index++) {
            long gotKg = groupLimitKg[index][days] - groupRoomKg[index][days];
            saving -= groups.get(index).shortfallCost()
                    * Math.max(
                            0, groups.get(index).targetKgThrough(book.timeline().days())[days] - gotKg);
        }
        return Tonnes.of(saving);
    }

    private long leftKg(Batch batch) {
        return batch.kg - givenKg.getOrDefault(batch, 0L);
    }

    /**
     * Gives out what is left of some batches, which are in the order of their days: the earliest steel to the earliest due day. That is the cheapest way
     * for a plain book in which priorities are equal and no group's limit or shortfall counts.
     */
    void giveEarliestDueFirst(Collection<Batch> batches) {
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
