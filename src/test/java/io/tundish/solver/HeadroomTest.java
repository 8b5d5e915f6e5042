package io.tundish.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.solver.basis.Part;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HeadroomTest {
    private static final long MB = 1 << 20;
    private static final SolveOptions ASKED =
            SolveOptions.within(Duration.ofSeconds(1)).withThreads(32).leavingOut(Set.of(Part.SHARES));

    @Test
    void leavesAUsualSolveAsItWasAsked() {
        assertThat(Headroom.fit(ASKED, 2 * MB, 1000 * MB)).isEqualTo(ASKED);
    }

    @Test
    void givesUpThreadsFirst() {
        assertThat(Headroom.fit(ASKED, 45 * MB, 1000 * MB)).isEqualTo(ASKED.withThreads(3));
    }

    @Test
    void thenGivesUpThePartsThatMakeCurves() {
        assertThat(Headroom.fit(ASKED, 300 * MB, 1000 * MB))
                .isEqualTo(ASKED.withThreads(1).leavingOut(Set.of(Part.SHARES, Part.GROUP_PRICES, Part.STRETCHES)));
    }
}
