package io.tundish.advice;

import io.tundish.replan.PlannedPlant;
import io.tundish.replan.Sandbox;
import io.tundish.testing.Tiny;

/** {@link Tiny} plants whose caster can start at once, with one segment to a sequence. A day holds 14 heats of 50 t. */
public final class Cases {
    private Cases() {}

    public static Tiny plant() {
        return new Tiny()
                .set("/plant/replanning", "{frozenMinutes: 0, noticeMinutes: 0}")
                .set("/plant/maxSegments", "1");
    }

    /** X takes 10 t of alloy for two heats, of which so much comes on day 1, and plenty on day 2. */
    public static Tiny withAlloy(int firstTonnes) {
        return plant().set("/plant/materials", "[{id: 'alloy'}]")
                .set("/plant/grades/0/uses", "{alloy: 0.1}")
                .set(
                        "/supplies",
                        "[{id: 'a', material: 'alloy', date: '%s', tonnes: %d}, {id: 'b', material: 'alloy', date: '%s', tonnes: 99}]"
                                .formatted(Tiny.date(1), firstTonnes, Tiny.date(2)));
    }

    public static Sandbox planned(Tiny tiny) {
        return new PlannedPlant(tiny.problem()).sandbox();
    }
}
