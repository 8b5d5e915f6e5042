package io.tundish.stream.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.DecodedRecord;
import io.tundish.facts.RawRecord;
import io.tundish.replan.SmallPlant;
import io.tundish.stream.topics.Topic;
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
        DecodedRecord delivery = Decoder.decode(
                topic, new RawRecord(new RawRecord.Source("in", 0), 0, "works".getBytes(UTF_8), value, List.of()), NOW);
        if (delivery instanceof DecodedRecord.Rejected rejected) {
            assertThat(rejected.reason())
                    .isNotBlank()
                    .doesNotStartWith("Tundish failed")
                    .doesNotContainPattern("\\p{Cntrl}");
        } else {
            SmallPlant.plan(((DecodedRecord.Decoded) delivery).facts());
        }
    }
}
