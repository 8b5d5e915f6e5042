package io.tundish.solver.problem;

import io.tundish.model.Caster;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import java.util.List;

/** Lays lots on one caster in order, each as early as its changeover and its release allow. Outages are not seen. */
public final class LineBuilder {
    private final OrderBook book;
    private final Caster caster;
    private CasterStart state;

    public LineBuilder(OrderBook book, Caster caster) {
        this.book = book;
        this.caster = caster;
        state = CasterStart.of(book, caster);
    }

    /** The next sequence, without an id, so that it ends no sooner than on a day. */
    public Sequence next(Segment lot, int day, boolean startsOnThatDay) {
        Timeline timeline = book.timeline();
        int minutes = (int) caster.minutes(List.of(lot));
        int released = timeline.endOf(day - 1) + (startsOnThatDay ? 0 : 1 - minutes);
        int start = Math.max(
                Math.max(0, released),
                state.free()
                        + state.changeoverTo(book.problem().plant(), lot.pattern())
                                .minutes());
        state = new CasterStart(start + minutes, lot.pattern());
        return new Sequence("", caster.id(), timeline.instant(start), timeline.instant(state.free()), List.of(lot));
    }
}
