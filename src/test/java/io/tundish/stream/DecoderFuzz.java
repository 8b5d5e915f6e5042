package io.tundish.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.replan.SmallPlant;
import io.tundish.store.Delivery;
import io.tundish.store.RawRecord;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** The fuzzer's target. Any bytes must give a plain reason, or facts that a plan can be made with. The first byte picks the topic. */
public final class DecoderFuzz {
    private static final Instant NOW = Instant.parse("2026-03-02T06:00:00Z");

    private DecoderFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        Topic topic = Topic.INPUTS.get(Math.floorMod(input[0] - '0', Topic.INPUTS.size()));
        byte[] value = Arrays.copyOfRange(input, 1, input.length);
        Delivery delivery = Decoder.decode(
                topic, new RawRecord(new RawRecord.Source("in", 0), 0, "works".getBytes(UTF_8), value, List.of()), NOW);
        if (delivery instanceof Delivery.Rejected rejected) {
            assertThat(rejected.reason())
                    .isNotBlank()
                    .doesNotStartWith("Tundish failed")
                    .doesNotContainPattern("\\p{Cntrl}");
        } else {
            SmallPlant.plan(((Delivery.Decoded) delivery).facts());
        }
    }
}
