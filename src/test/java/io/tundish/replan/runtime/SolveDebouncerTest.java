package io.tundish.replan.runtime;

import static java.time.Duration.ofNanos;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SolveDebouncerTest {
    private final SolveDebouncer debouncer = new SolveDebouncer(ofNanos(2), ofNanos(10));

    @Test
    void eachChangeRestartsTheQuietTime() {
        debouncer.changed(100);
        debouncer.changed(101);

        assertThat(debouncer.dueIn(102)).contains(ofNanos(1));
        assertThat(debouncer.dueIn(104)).contains(ofNanos(0));
    }

    @Test
    void aSteadyStreamCannotPutTheSolveOffPastTheLongestWait() {
        for (long time = 100; time <= 110; time++) {
            debouncer.changed(time);
            assertThat(debouncer.dueIn(time).orElseThrow().isZero()).isEqualTo(time == 110);
        }
    }

    @Test
    void nothingIsOwedOnceTheSolveHasBegun() {
        debouncer.changed(100);
        debouncer.paid();
        assertThat(debouncer.dueIn(200)).isEmpty();

        debouncer.changed(200);
        assertThat(debouncer.dueIn(200)).contains(ofNanos(2));
    }
}
