package io.tundish.advice.causes;

import com.fasterxml.jackson.annotation.JsonValue;
import io.tundish.files.Words;

/**
 * Why steel is not there by a day, in the plant's words.
 *
 * @param proven whether it holds for every plan that keeps the fixed sequences and the notice and can be fed, or only beside the current one
 */
public record Reason(Kind cause, boolean proven, String text) {

    /** The causes of lateness. */
    public enum Kind {
        NO_CASTER,
        TOO_LITTLE_DEMAND,

        /** So little of the order is missing that nobody would cast for it. */
        SMALL_REMAINDER,
        MATERIAL_SHORT,
        GROUP_LIMIT,
        OUTAGE,
        CASTERS_FULL,
        STATION_OUTAGE,
        /** A stage of the melt shop has no time, outage or not. */
        STAGE_FULL,
        CHEAPER_LATE,

        /** A plan that is no dearer has it on time, but is not worth its changes or has not been found by the service. */
        PLAN_KEPT,
        NOT_LATE;

        @JsonValue
        public String label() {
            return Words.of(this);
        }
    }
}
