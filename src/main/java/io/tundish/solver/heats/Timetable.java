package io.tundish.solver.heats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The heats that are booked into a shop. A new heat takes free time if it can. If it cannot, the heats around it are timed again
 * with it, in a growing circle. That may miss a timing that exists.
 */
public final class Timetable {
    /** The minutes before and after a heat that does not fit, within which the others are timed again. */
    private static final int[] RADII = {60, 180, 480};

    /** A heat that did not fit is taken so many minutes sooner in the next try. */
    private static final int PROMOTION_MINUTES = 25;

    private static final Comparator<HeatBooking> LAST_FIRST = Comparator.comparingInt(booking -> -booking.latestStart);

    private final Dispatcher dispatcher;
    private final Dispatcher emptyShop;
    private final List<HeatBooking> booked = new ArrayList<>();

    public Timetable(Stations stations, int maxWait) {
        dispatcher = new Dispatcher(stations, maxWait);
        emptyShop = new Dispatcher(stations, maxWait);
    }

    /** Books a heat only if its wanted steps still keep every rule. */
    public void keep(HeatBooking booking) {
        if (!booking.isBooked()
                && !booking.wanted.isEmpty()
                && booking.wanted.equals(find(booking, booking.wanted))
                && fitsAnEmptyShop(booking)) {
            book(booking, booking.wanted);
            booked.add(booking);
        }
    }

    /**
     * Books all of these heats that are not yet booked, or changes nothing.
     *
     * @param tries how many orders of the heats to try in each circle
     */
    public boolean add(List<HeatBooking> heats, int tries) {
        List<HeatBooking> open = new ArrayList<>();
        for (HeatBooking booking : heats) {
            if (!booking.isBooked()) {
                if (!fitsAnEmptyShop(booking)) {
                    return false;
                }
                open.add(booking);
            }
        }
        open.sort(LAST_FIRST);
        List<HeatBooking> failed = new ArrayList<>();
        for (HeatBooking booking : open) {
            if (!dispatch(booking, booking.wanted)) {
                failed.add(booking);
            }
        }
        booked.addAll(open);
        if (failed.isEmpty() || Arrays.stream(RADII).anyMatch(radius -> timeAgain(failed, radius, tries))) {
            return true;
        }
        remove(open);
        return false;
    }

    private boolean fitsAnEmptyShop(HeatBooking booking) {
        List<Visit> steps = emptyShop.find(booking.heat, booking.caster, booking.castAt);
        booking.latestStart =
                steps == null || steps.isEmpty() ? booking.castAt : steps.get(0).start();
        return steps != null;
    }

    public void remove(List<HeatBooking> heats) {
        heats.forEach(this::release);
        booked.removeIf(booking -> !booking.isBooked());
    }

    private boolean timeAgain(List<HeatBooking> failed, int radius, int tries) {
        int first = failed.get(failed.size() - 1).latestStart - radius;
        int last = failed.get(0).latestStart + radius;
        List<HeatBooking> circle = new ArrayList<>();
        Map<HeatBooking, List<Visit>> before = new HashMap<>();
        for (HeatBooking booking : booked) {
            if (booking.latestStart >= first && booking.latestStart <= last) {
                circle.add(booking);
                // A heat that is under way has the least choice.
                booking.rank = booking.latestStart + (booking.heat.begun() == null ? 0 : radius);
                if (booking.isBooked()) {
                    before.put(booking, booking.steps());
                }
            }
        }
        circle.forEach(this::release);
        for (int attempt = 0; attempt < tries; attempt++) {
            circle.sort(Comparator.comparingInt(booking -> -booking.rank));
            HeatBooking unfit = firstUnfit(circle);
            if (unfit == null) {
                return true;
            }
            unfit.rank += PROMOTION_MINUTES;
            circle.forEach(this::release);
        }
        before.forEach(this::book);
        return false;
    }

    private @Nullable HeatBooking firstUnfit(List<HeatBooking> heats) {
        for (HeatBooking booking : heats) {
            if (!dispatch(booking, List.of())) {
                return booking;
            }
        }
        return null;
    }

    /** Gives each heat back the wanted steps that it can have, and otherwise shorter waits, until none gains. */
    public void settle() {
        booked.sort(LAST_FIRST);
        for (boolean gained = true; gained; ) {
            gained = false;
            for (HeatBooking booking : booked) {
                List<Visit> steps = booking.steps();
                if (!booking.isUnchanged() && (!booking.wanted.isEmpty() || waitMinutes(booking, steps) > 0)) {
                    release(booking);
                    List<Visit> other = requireNonNull(find(booking, booking.wanted));
                    boolean better = isBetter(booking, other, steps);
                    book(booking, better ? other : steps);
                    gained |= better;
                }
            }
        }
    }

    private boolean isBetter(HeatBooking booking, List<Visit> steps, List<Visit> than) {
        long moreKept = steps.stream().filter(booking.wanted::contains).count()
                - than.stream().filter(booking.wanted::contains).count();
        return moreKept > 0 || (moreKept == 0 && waitMinutes(booking, steps) < waitMinutes(booking, than));
    }

    private int waitMinutes(HeatBooking booking, List<Visit> steps) {
        return dispatcher.waitMinutes(steps, booking.caster, booking.castAt);
    }

    private boolean dispatch(HeatBooking booking, List<Visit> wanted) {
        List<Visit> steps = find(booking, wanted);
        if (steps != null) {
            book(booking, steps);
        }
        return steps != null;
    }

    private @Nullable List<Visit> find(HeatBooking booking, List<Visit> wanted) {
        return dispatcher.find(booking.heat, booking.caster, booking.castAt, wanted);
    }

    private void book(HeatBooking booking, List<Visit> steps) {
        steps.forEach(dispatcher::book);
        booking.steps = steps;
    }

    private void release(HeatBooking booking) {
        booking.steps().forEach(dispatcher::release);
        booking.steps = null;
    }
}
