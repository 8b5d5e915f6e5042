package io.tundish.solver.methods;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.solver.SearchPart;
import io.tundish.solver.SolveOptions;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HeapLimitTest {
    private static final long MB = 1 << 20;
    private static final SolveOptions ASKED =
            SolveOptions.within(Duration.ofSeconds(1)).withThreads(32).omitting(Set.of(SearchPart.SHARES));

    @Test
    void leavesAUsualSolveAsItWasAsked() {
        assertThat(HeapLimit.fit(ASKED, 2 * MB, 1000 * MB)).isEqualTo(ASKED);
    }

    @Test
    void givesUpThreadsFirst() {
        assertThat(HeapLimit.fit(ASKED, 45 * MB, 1000 * MB)).isEqualTo(ASKED.withThreads(3));
    }

    @Test
    void thenGivesUpThePartsThatMakeCurves() {
        assertThat(HeapLimit.fit(ASKED, 300 * MB, 1000 * MB))
                .isEqualTo(ASKED.withThreads(1)
                        .omitting(Set.of(SearchPart.SHARES, SearchPart.GROUP_PRICES, SearchPart.STRETCHES)));
    }
}
