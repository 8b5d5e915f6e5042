package io.tundish.replan.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.replan.SampleFacts;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderBurstTest {
    private static final long SECOND = 1_000_000_000;
    private static final List<Fact> WAVE = facts(FactKind.ORDER, 1000);

    private final OrderBurst burst = new OrderBurst();

    private static List<Fact> facts(FactKind kind, int count) {
        return Collections.nCopies(count, new Fact(new Fact.Key(kind, "a"), null, null, null, SampleFacts.NOW));
    }

    @Test
    void aFewOrdersAreAnsweredAtOnceAndAWaveOnceItHasEbbed() {
        assertThat(burst.putOff(facts(FactKind.ORDER, 999), 0)).isEmpty();
        assertThat(burst.putOff(WAVE, 0)).contains(Duration.ofSeconds(1));
        assertThat(burst.putOff(List.of(), SECOND / 2)).contains(Duration.ofMillis(500));
        assertThat(burst.putOff(List.of(), SECOND)).isEmpty();
    }

    @Test
    void anOutageEndsTheWait() {
        assertThat(burst.putOff(WAVE, 0)).isPresent();
        assertThat(burst.putOff(facts(FactKind.OUTAGE, 1), 1)).isEmpty();
    }

    @Test
    void anEndlessBurstIsStillAnsweredEveryTwentySeconds() {
        assertThat(IntStream.range(0, 84)
                        .filter(wave -> burst.putOff(WAVE, wave * SECOND / 2).isEmpty()))
                .containsExactly(40, 81);
    }
}
