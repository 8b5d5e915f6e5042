package io.tundish.solver.heats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;

/** A shop's stations and casters by index: the transfers between them, and the times at which they take no heat. */
public final class Stations {
    private final int[][] transfers;
    private final List<List<Visit>> blocked = new ArrayList<>();

    /** The blocked times may overlap. */
    public Stations(int count, IntBinaryOperator transferMinutes, List<Visit> blockedTimes) {
        transfers = new int[count][count];
        for (int from = 0; from < count; from++) {
            for (int to = 0; to < count; to++) {
                transfers[from][to] = transferMinutes.applyAsInt(from, to);
            }
            blocked.add(new ArrayList<>());
        }
        blockedTimes.stream()
                .filter(visit -> visit.start() < visit.end())
                .sorted(Comparator.comparingInt(Visit::start))
                .forEachOrdered(this::block);
    }

    private void block(Visit visit) {
        List<Visit> line = blocked.get(visit.station());
        Visit last = line.isEmpty() ? null : line.get(line.size() - 1);
        if (last == null || last.end() < visit.start()) {
            line.add(visit);
        } else {
            line.set(line.size() - 1, new Visit(visit.station(), last.start(), Math.max(last.end(), visit.end())));
        }
    }

    /** The same stations, with these times blocked too. */
    public Stations blocking(List<Visit> more) {
        return new Stations(
                count(),
                this::transfer,
                Stream.concat(blocked.stream().flatMap(List::stream), more.stream())
                        .toList());
    }

    public int count() {
        return transfers.length;
    }

    public int transfer(int from, int to) {
        return transfers[from][to];
    }

    /** In order, and apart from each other. An open end is {@link Timeline#FAR}. */
    public List<Visit> blocked(int station) {
        return Collections.unmodifiableList(blocked.get(station));
    }
}
