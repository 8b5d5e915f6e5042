package io.tundish.replan;

import static java.time.Duration.ofNanos;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    private final Pace pace = new Pace(ofNanos(2), ofNanos(10));

    @Test
    void eachChangeRestartsTheQuietTime() {
        pace.changed(100);
        pace.changed(101);

        assertThat(pace.dueIn(102)).contains(ofNanos(1));
        assertThat(pace.dueIn(104)).contains(ofNanos(0));
    }

    @Test
    void aSteadyStreamCannotPutTheSolveOffPastTheLongestWait() {
        for (long time = 100; time <= 110; time++) {
            pace.changed(time);
            assertThat(pace.dueIn(time).orElseThrow().isZero()).isEqualTo(time == 110);
        }
    }

    @Test
    void nothingIsOwedOnceTheSolveHasBegun() {
        pace.changed(100);
        pace.paid();
        assertThat(pace.dueIn(200)).isEmpty();

        pace.changed(200);
        assertThat(pace.dueIn(200)).contains(ofNanos(2));
    }
}
