package io.tundish.stream.relay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OversizeEventsTest {
    private static byte[] schedule(int sequences) {
        return Json.bytes(Json.object()
                .put("caster", "CC1")
                .set(
                        "sequences",
                        Json.array(
                                IntStream.range(0, sequences).boxed().toList(),
                                number -> Json.object().put("id", "S" + number))));
    }

    @Test
    void anEventThatFitsIsUntouched() {
        byte[] event = schedule(10);

        assertThat(OversizeEvents.fitted(event, event.length)).isEqualTo(event);
    }

    @Test
    void aLargerOneKeepsItsFirstEntriesAndSaysSo() throws BadInputException {
        byte[] fitted = OversizeEvents.fitted(schedule(10_000), 50_000);

        JsonNode event = Json.parse(fitted);
        assertThat(fitted.length).isBetween(45_000, 50_000);
        assertThat(event.get("truncated").asBoolean()).isTrue();
        assertThat(event.get("caster").asText()).isEqualTo("CC1");
        assertThat(event.at("/sequences/0/id").asText()).isEqualTo("S0");
    }
}
