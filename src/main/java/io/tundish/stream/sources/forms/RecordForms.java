package io.tundish.stream.sources.forms;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.files.BadInputException;
import io.tundish.stream.intake.ConnectFormats;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sees which form a record's key or value has, and reads it. Either may throw {@link RegistryUnavailableException}. */
public final class RecordForms {
    private final SchemaEnvelopes json = new SchemaEnvelopes();
    private final @Nullable SchemaRegistry registry;
    private final String registrySetting;

    /** {@code registrySetting} is the name of the setting that would give a registry. */
    public RecordForms(SchemaRegistry.@Nullable Address address, String registrySetting) {
        this.registry = address == null ? null : new SchemaRegistry(address);
        this.registrySetting = registrySetting;
    }

    public ColumnValue value(byte @Nullable [] bytes) throws BadInputException {
        try {
            return read(bytes);
        } catch (BadInputException e) {
            throw e.in("the value");
        }
    }

    /** A key is the sender's own business, so one that cannot be read is no fault until it is needed. */
    public ColumnValue key(byte @Nullable [] bytes) {
        if (bytes != null && bytes.length > 0 && bytes[0] != 0 && bytes[0] != '{' && bytes[0] != '"') {
            String text = new String(bytes, UTF_8);
            return text.startsWith("Struct{") || text.indexOf('\uFFFD') >= 0
                    ? new ColumnValue.Unusable(
                            "is not JSON; set key.converter=org.apache.kafka.connect.json.JsonConverter on the connector")
                    : new ColumnValue.Text(text, true);
        }
        try {
            return read(bytes);
        } catch (BadInputException e) {
            return new ColumnValue.Unusable(e.getMessage() == null ? "cannot be read" : e.getMessage());
        }
    }

    private ColumnValue read(byte @Nullable [] bytes) throws BadInputException {
        if (bytes == null) {
            return ColumnValue.NULL;
        }
        if (ConnectFormats.isFramed(bytes)) {
            if (registry == null) {
                throw new BadInputException("begins with a schema registry's id; set " + registrySetting);
            }
            return registry.reader(ByteBuffer.wrap(bytes).getInt(1))
                    .read(Arrays.copyOfRange(bytes, ConnectFormats.FRAME_BYTES, bytes.length));
        }
        return json.read(bytes);
    }
}
