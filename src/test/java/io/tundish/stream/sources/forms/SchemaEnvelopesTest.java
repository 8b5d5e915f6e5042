package io.tundish.stream.sources.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.files.BadInputException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class SchemaEnvelopesTest {
    private final SchemaEnvelopes envelopes = new SchemaEnvelopes();

    private ColumnValue decimal(int scale, String rest) throws BadInputException {
        return envelopes.read("""
        {"schema":{"type":"bytes","name":"org.apache.kafka.connect.data.Decimal","parameters":{"scale":"%d"}},"payload":%s""".formatted(scale, rest).getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void eachRecordIsReadByItsOwnSchemaWhateverCameBefore() throws BadInputException {
        for (int scale : new int[] {1, 1, 2, 1, 2}) {
            assertThat(decimal(scale, "\"Cw==\"}")).isEqualTo(new ColumnValue.Numeric(BigDecimal.valueOf(11, scale)));
        }
    }

    @Test
    void aKnownSchemaExcusesNothingThatFollowsIt() throws BadInputException {
        decimal(1, "\"Cw==\"}");

        assertThatThrownBy(() -> decimal(1, "\"Cw==\"}}")).isInstanceOf(BadInputException.class);
        assertThat(decimal(1, "\"Cw==\",\"more\":1}")).isInstanceOf(ColumnValue.Nested.class);
    }
}
