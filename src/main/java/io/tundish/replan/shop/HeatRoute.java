package io.tundish.replan.shop;

import io.tundish.model.Casting;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One heat's route to its caster, and what is possible on it if the heat has the melt shop to itself. */
final class HeatRoute {
    private final MeltShop shop;
    private final Casting casting;
    private final List<MeltShop.RouteStep> steps;
    private final Instant due;

    HeatRoute(Plant plant, Casting casting) {
        shop = Objects.requireNonNull(plant.meltShop());
        this.casting = casting;
        steps = shop.stepsOf(casting.pattern().grade());
        Sequence sequence = casting.sequence();
        long overrun = Duration.between(sequence.start(), sequence.end()).toMinutes()
                - plant.casterOf(sequence).minutes(sequence.segments());
        // A sequence that is reported to take longer has been slowed, so a ladle may come that much later.
        due = casting.start().plus(Duration.ofMinutes(casting.number() == 1 ? 0 : Math.max(0, overrun)));
    }

    int size() {
        return steps.size();
    }

    Duration length(int step) {
        return Duration.ofMinutes(steps.get(step).minutes());
    }

    Duration transfer(String from, String to) {
        return Duration.ofMinutes(shop.transferMinutes(from, to));
    }

    List<String> stations(int step) {
        return shop.stationsOf(steps.get(step).stage()).stream()
                .map(MeltShop.Station::id)
                .toList();
    }

    /** The steps that a station can do. A route may pass its stage more than once. */
    List<Integer> stepsAt(String station) {
        return IntStream.range(0, size())
                .filter(step -> stations(step).contains(station))
                .boxed()
                .toList();
    }

    /** Whether these are the first steps of this route. */
    boolean beginsWith(List<HeatStep> first) {
        return first.size() <= size()
                && IntStream.range(0, first.size())
                        .allMatch(
                                step -> stations(step).contains(first.get(step).station()));
    }

    /** About when a step starts if the heat never waits. */
    Instant usualStart(int step) {
        return casting.start()
                .minus(Duration.ofMinutes(steps.subList(step, size()).stream()
                        .mapToInt(one -> one.minutes() + shop.transferMinutes())
                        .sum()));
    }

    /** Whether its casting is so near that the heat could be under way, with waits as long as its steps. */
    boolean mayHaveBegun(Instant now) {
        return usualStart(0)
                .minus(Duration.between(usualStart(0), casting.start()))
                .isBefore(now);
    }

    /** The minutes by which a ladle that leaves a station after this step misses its caster. In time, it is 0 or less. */
    long minutesLate(HeatStep last) {
        return Duration.between(due, arrival(last)).toMinutes();
    }

    /** Whether a ladle that has had all its steps stands for longer than it may. */
    boolean standsTooLong(List<HeatStep> all) {
        Integer most = shop.maxWaitMinutes();
        return most != null
                && all.size() == size()
                && Duration.between(arrival(all.get(size() - 1)), casting.start())
                                .toMinutes()
                        > most;
    }

    private Instant arrival(HeatStep last) {
        return last.end().plus(transfer(last.station(), casting.sequence().caster()));
    }

    /** Whether a heat that has begun these steps can still reach its caster, neither late nor after too long a wait. */
    boolean canBeFinished(List<HeatStep> begun, Instant now) {
        HeatStep last = begun.isEmpty() ? null : begun.get(begun.size() - 1);
        if (last != null && begun.size() == size()) {
            return minutesLate(last) <= 0;
        }
        int next = begun.size();
        for (String station : stations(next)) {
            Instant arrives = last == null ? now : last.end().plus(transfer(last.station(), station));
            Instant latest = last == null ? due : arrives.plus(longestWait());
            Instant earliest = arrives.isAfter(now) ? arrives : now;
            if (!latest.isBefore(earliest) && reachesCaster(next, station, earliest, latest)) {
                return true;
            }
        }
        return false;
    }

    /** From a step that may start at any time between two. */
    private boolean reachesCaster(int step, String station, Instant earliest, Instant latest) {
        boolean last = step + 1 == size();
        for (String to : last ? List.of(casting.sequence().caster()) : stations(step + 1)) {
            Duration way = length(step).plus(transfer(station, to));
            Instant first = earliest.plus(way);
            Instant end = latest.plus(way).plus(longestWait());
            if (!first.isAfter(due)
                    && (last ? !end.isBefore(casting.start()) : reachesCaster(step + 1, to, first, end))) {
                return true;
            }
        }
        return false;
    }

    private Duration longestWait() {
        return Duration.ofMinutes(Objects.requireNonNullElse(shop.maxWaitMinutes(), Integer.MAX_VALUE));
    }
}
