package io.tundish.replan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.store.Fact;
import io.tundish.store.FactKind;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FloodTest {
    private static final long SECOND = 1_000_000_000;
    private static final List<Fact> WAVE = facts(FactKind.ORDER, 1000);

    private final Flood flood = new Flood();

    private static List<Fact> facts(FactKind kind, int count) {
        return Collections.nCopies(count, new Fact(new Fact.Key(kind, "a"), null, null, null, Facts.NOW));
    }

    @Test
    void aFewOrdersAreAnsweredAtOnceAndAWaveOnceItHasEbbed() {
        assertThat(flood.putOff(facts(FactKind.ORDER, 999), 0)).isEmpty();
        assertThat(flood.putOff(WAVE, 0)).contains(Duration.ofSeconds(1));
        assertThat(flood.putOff(List.of(), SECOND / 2)).contains(Duration.ofMillis(500));
        assertThat(flood.putOff(List.of(), SECOND)).isEmpty();
    }

    @Test
    void anOutageEndsTheWait() {
        assertThat(flood.putOff(WAVE, 0)).isPresent();
        assertThat(flood.putOff(facts(FactKind.OUTAGE, 1), 1)).isEmpty();
    }

    @Test
    void anEndlessFloodIsStillAnsweredEveryFiveSeconds() {
        assertThat(IntStream.range(0, 24)
                        .filter(wave -> flood.putOff(WAVE, wave * SECOND / 2).isEmpty()))
                .containsExactly(10, 21);
    }
}
