package io.tundish.replan.shop;

import io.tundish.model.HeatStep;

/** A step of a heat, and what is known of it. */
record KnownStep(HeatStep step, Basis basis) {

    /** Nothing but the plan, a report of its start, or a report that shows it to be over. */
    enum Basis {
        ASSUMED,
        STARTED,
        FINISHED
    }

    boolean isReported() {
        return basis != Basis.ASSUMED;
    }
}
