package io.tundish.solver.heats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Books one heat at a time into the stations' calendars, as late as it can be and still reach its caster on the minute. It
 * finds a way for the heat whenever the calendars leave one. Taking heats from the last casting to the first gives a whole timing.
 */
public final class Dispatcher {
    /** A heat's first step is looked for within so many minutes of its casting, and then within ever more. */
    private static final int FIRST_REACH = 360;

    private final Stations stations;
    private final int maxWait;
    private final StationCalendar[] calendars;
    /** By step and station: the starts that the heat's earlier steps can lead to. */
    private final List<MinuteRanges[]> starts = new ArrayList<>();

    public Dispatcher(Stations stations, int maxWait) {
        this.stations = stations;
        this.maxWait = maxWait;
        calendars = new StationCalendar[stations.count()];
        for (int station = 0; station < calendars.length; station++) {
            calendars[station] = new StationCalendar();
            stations.blocked(station).forEach(this::book);
        }
    }

    /** The latest steps for a heat whose casting starts at a minute, or null if there are none. They are not yet booked. */
    public @Nullable List<Visit> find(ShopHeat heat, int caster, int castAt) {
        return find(heat, caster, castAt, List.of());
    }

    /** The same, but with as many of the {@code wanted} steps as it can keep, from the first on. */
    public @Nullable List<Visit> find(ShopHeat heat, int caster, int castAt, List<Visit> wanted) {
        if (heat.steps().isEmpty()) {
            return List.of();
        }
        long earliest = Math.max(heat.release(), castAt - longestLead(heat, caster));
        for (int kept = Math.min(wanted.size(), heat.steps().size()); kept > 0; kept--) {
            reach(heat, (int) Math.max(earliest, wanted.get(0).start()), castAt, wanted.subList(0, kept));
            List<Visit> steps = latest(heat, caster, castAt, wanted);
            if (steps != null) {
                return steps;
            }
        }
        for (long reach = FIRST_REACH; ; reach *= 4) {
            reach(heat, (int) Math.max(earliest, castAt - reach), castAt, List.of());
            List<Visit> steps = latest(heat, caster, castAt, wanted);
            if (steps != null || castAt - reach <= earliest) {
                return steps;
            }
        }
    }

    /** From the start of its first step to its casting, with every wait at the limit. */
    private long longestLead(ShopHeat heat, int caster) {
        long lead = 0;
        List<List<StationTime>> steps = heat.steps();
        for (int step = 0; step < steps.size(); step++) {
            int longest = 0;
            for (StationTime from : steps.get(step)) {
                if (step + 1 == steps.size()) {
                    longest = Math.max(longest, from.minutes() + stations.transfer(from.station(), caster));
                } else {
                    for (StationTime to : steps.get(step + 1)) {
                        longest = Math.max(longest, from.minutes() + stations.transfer(from.station(), to.station()));
                    }
                }
            }
            lead += longest + (long) maxWait;
        }
        return lead;
    }

    /** Fills {@link #starts}, from the first step on. The first steps may be held to those given. */
    private void reach(ShopHeat heat, int earliest, int castAt, List<Visit> kept) {
        Visit begun = heat.begun();
        for (int step = 0; step < heat.steps().size(); step++) {
            if (step == starts.size()) {
                starts.add(Stream.generate(MinuteRanges::new)
                        .limit(calendars.length)
                        .toArray(MinuteRanges[]::new));
            }
            for (StationTime here : heat.steps().get(step)) {
                MinuteRanges possible = starts.get(step)[here.station()];
                possible.clear();
                int last = castAt - here.minutes();
                if (step > 0) {
                    reachFrom(heat.steps().get(step - 1), starts.get(step - 1), here, last, possible);
                } else if (begun == null) {
                    calendars[here.station()].addFreeStarts(earliest, last, here.minutes(), possible);
                } else {
                    int arrival = begun.end() + stations.transfer(begun.station(), here.station());
                    calendars[here.station()].addFreeStarts(
                            Math.max(earliest, arrival), Math.min(last, arrival + maxWait), here.minutes(), possible);
                }
                if (step < kept.size()) {
                    boolean open = isOpen(kept.get(step), here, possible);
                    possible.clear();
                    if (open) {
                        possible.add(kept.get(step).start(), kept.get(step).start());
                    }
                }
            }
        }
    }

    private static boolean isOpen(Visit visit, StationTime here, MinuteRanges possible) {
        return visit.station() == here.station()
                && visit.end() - visit.start() == here.minutes()
                && possible.latestWithin(visit.start(), visit.start()) != MinuteRanges.NONE;
    }

    private void reachFrom(
            List<StationTime> step, MinuteRanges[] stepStarts, StationTime here, int last, MinuteRanges possible) {
        for (StationTime before : step) {
            MinuteRanges earlier = stepStarts[before.station()];
            int lag = before.minutes() + stations.transfer(before.station(), here.station());
            for (int range = 0; range < earlier.size(); range++) {
                calendars[here.station()].addFreeStarts(
                        earlier.first(range) + lag,
                        Math.min(last, earlier.last(range) + lag + maxWait),
                        here.minutes(),
                        possible);
            }
        }
    }

    /** From the casting back, the wanted step or else the shortest wait each time. Of equals, the station that is left idle least. */
    private @Nullable List<Visit> latest(ShopHeat heat, int caster, int castAt, List<Visit> wanted) {
        Visit[] steps = new Visit[heat.steps().size()];
        Visit next = new Visit(caster, castAt, castAt);
        for (int step = steps.length - 1; step >= 0; step--) {
            Visit best = null;
            long bestScore = Long.MAX_VALUE;
            for (StationTime here : heat.steps().get(step)) {
                int justInTime = next.start() - stations.transfer(here.station(), next.station()) - here.minutes();
                MinuteRanges possible = starts.get(step)[here.station()];
                Visit known = step < wanted.size() ? wanted.get(step) : null;
                if (known != null && isOpen(known, here, possible) && arrives(known, next.station(), next.start())) {
                    best = known;
                    break;
                }
                int start = possible.latestWithin(justInTime - maxWait, justInTime);
                if (start != MinuteRanges.NONE) {
                    long score = ((long) (justInTime - start) << Integer.SIZE)
                            + calendars[here.station()].freeAfter(start + here.minutes());
                    if (score < bestScore) {
                        best = new Visit(here.station(), start, start + here.minutes());
                        bestScore = score;
                    }
                }
            }
            if (best == null) {
                return null;
            }
            steps[step] = best;
            next = best;
        }
        return List.of(steps);
    }

    private boolean arrives(Visit from, int station, int start) {
        int wait = start - from.end() - stations.transfer(from.station(), station);
        return wait >= 0 && wait <= maxWait;
    }

    /** The station must be free then. */
    public void book(Visit step) {
        calendars[step.station()].book(step.start(), step.end());
    }

    /** Takes back a step that was booked. */
    public void release(Visit step) {
        calendars[step.station()].release(step.start());
    }

    /** The minutes that a heat waits on its way through these steps to its casting. */
    public int waitMinutes(List<Visit> steps, int caster, int castAt) {
        int minutes = 0;
        for (int step = 0; step < steps.size(); step++) {
            Visit next = step + 1 < steps.size() ? steps.get(step + 1) : new Visit(caster, castAt, castAt);
            minutes += next.start()
                    - steps.get(step).end()
                    - stations.transfer(steps.get(step).station(), next.station());
        }
        return minutes;
    }
}
