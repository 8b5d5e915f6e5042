package io.tundish.stream.sources;

import static io.tundish.stream.sources.LoopbackRegistry.framed;
import static io.tundish.stream.sources.SourceDecoderTest.DELETED;
import static io.tundish.stream.sources.SourceDecoderTest.ORDER;
import static io.tundish.stream.sources.TestSource.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.facts.DecodedRecord;
import io.tundish.files.BadInputException;
import io.tundish.stream.sources.forms.RegistryUnavailableException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaRegistryTest {
    private static final Schema LINE = new Schema.Parser().parse("""
            {"type":"record","name":"Value","namespace":"erp.lines","fields":[
              {"name":"VBELN","type":"string"}, {"name":"POSNR","type":"int"}, {"name":"MATNR","type":["null","string"]},
              {"name":"BREITE","type":{"type":"record","name":"VariableScaleDecimal","namespace":"io.debezium.data",
                "fields":[{"name":"scale","type":"int"},{"name":"value","type":"bytes"}]}},
              {"name":"KWMENG","type":["null",{"type":"bytes","logicalType":"decimal","precision":13,"scale":3}]},
              {"name":"EDATU","type":{"type":"int","connect.name":"io.debezium.time.Date"}}]}""");
    private static final Schema EVENT = SchemaBuilder.record("Envelope")
            .fields()
            .name("before")
            .type()
            .optional()
            .type(LINE)
            .name("after")
            .type()
            .optional()
            .type(LINE)
            .requiredString("op")
            .endRecord();

    private LoopbackRegistry registry;
    private TestSource source;

    @BeforeEach
    void start() throws IOException, BadInputException {
        registry = new LoopbackRegistry();
        source = TestSource.with("registry-url=" + registry.url() + "/");
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    private static GenericRecord line() {
        return new GenericRecordBuilder(LINE)
                .set("VBELN", "4711")
                .set("POSNR", 10)
                .set("MATNR", "DC01")
                .set(
                        "BREITE",
                        new GenericRecordBuilder(LINE.getField("BREITE").schema())
                                .set("scale", 1)
                                .set("value", unscaled(12_500))
                                .build())
                .set("KWMENG", unscaled(120_500))
                .set("EDATU", 20_881)
                .build();
    }

    private static GenericRecord insertion() {
        return new GenericRecordBuilder(EVENT)
                .set("after", line())
                .set("op", "c")
                .build();
    }

    private static ByteBuffer unscaled(long value) {
        return ByteBuffer.wrap(BigInteger.valueOf(value).toByteArray());
    }

    @Test
    void avroIsReadWholeFlattenedAndAsATombstonesKey() throws IOException {
        Schema keySchema = SchemaBuilder.record("Key")
                .fields()
                .requiredString("VBELN")
                .requiredInt("POSNR")
                .endRecord();
        byte[] key = registry.avro(
                1,
                new GenericRecordBuilder(keySchema)
                        .set("VBELN", "4711")
                        .set("POSNR", 10)
                        .build());

        assertThat(source.read(key, registry.avro(2, line()))).isEqualTo(ORDER);
        assertThat(source.read(key, registry.avro(3, insertion()))).isEqualTo(ORDER);
        assertThat(source.read(key, null)).isEqualTo(DELETED);
    }

    @Test
    void anAvroSchemaCanShowThatTextIsADecimal() throws IOException {
        Schema schema = new Schema.Parser().parse("""
                {"type":"record","name":"Line","fields":[{"name":"id","type":"string"},{"name":"grade","type":"string"},
                  {"name":"width","type":"int"},{"name":"due","type":"int"},{"name":"tonnes","type":
                    {"type":"string","connect.parameters":{"__debezium.source.column.type":"NUMERIC"}}}]}""");
        byte[] line = registry.avro(
                1,
                new GenericRecordBuilder(schema)
                        .set("id", "4711-10")
                        .set("grade", "DC01")
                        .set("width", 1250)
                        .set("due", 20270304)
                        .set("tonnes", "120.500")
                        .build());

        assertThat(source.read(null, line)).isEqualTo(ORDER);
    }

    @Test
    void anAvroSchemaMayReferToAnother() throws IOException {
        registry.register("/subjects/order line/versions/2", LINE.toString());
        registry.register(3, """
                        {"type":"record","name":"Envelope","fields":[{"name":"before","type":["null","erp.lines.Value"]},
                          {"name":"after","type":["null","erp.lines.Value"]},{"name":"op","type":"string"}]}""")
                .putArray("references")
                .addObject()
                .put("name", "erp.lines.Value")
                .put("subject", "order line")
                .put("version", 2);

        assertThat(source.read(null, registry.avro(3, insertion()))).isEqualTo(ORDER);
    }

    @Test
    void jsonIsReadByTheConnectTypesInItsSchema() {
        registry.register(4, """
                        {"type":"object","properties":{"op":{"type":"string"},"after":{"oneOf":[{"type":"null"},{"$ref":"#/definitions/row"}]}},
                         "definitions":{"row":{"type":"object","properties":{
                           "qty":{"oneOf":[{"type":"null"},{"type":"number","title":"org.apache.kafka.connect.data.Decimal",
                                  "connect.type":"bytes","connect.parameters":{"scale":"3"}}]},
                           "due":{"type":"integer","title":"io.debezium.time.Date","connect.type":"int32"}}}}}""").put("schemaType", "JSON");

        assertThat(
                        source.read(
                                null,
                                framed(
                                        4,
                                        bytes(
                                                "{'op':'c','after':{'id':'4711-10','grade':'DC01','width':1250,'qty':'Ada0','due':20881}}"))))
                .isEqualTo(ORDER);
    }

    @Test
    void aRecordThatNoAnswerCouldMendIsRejected() throws IOException {
        registry.register(5, "syntax = \"proto3\";").put("schemaType", "PROTOBUF");
        registry.register(6, "{\"type\":\"row\"}");
        byte[] whole = registry.avro(2, line());
        byte[] twoGigabytesOfText = {-2, -1, -1, -1, 14};

        assertThat(source.read(null, framed(9, new byte[1])))
                .contains("rejected", "names the schema 9", "does not have");
        assertThat(source.read(null, framed(5, new byte[1]))).contains("rejected", "'PROTOBUF'");
        assertThat(source.read(null, framed(6, new byte[1])))
                .contains("rejected", "names the schema 6, which cannot be read");
        for (byte[] broken : new byte[][] {
            Arrays.copyOf(whole, whole.length - 2),
            Arrays.copyOf(whole, whole.length + 1),
            framed(2, twoGigabytesOfText)
        }) {
            assertThat(source.read(null, broken)).contains("rejected", "is not Avro of the schema that it names");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 401, 404, 429, 503})
    void aRegistryThatFailsMakesTheRecordWaitAndIsAskedOnceWhenItIsBack(int status) throws IOException {
        SourceDecoder decoder = new SourceDecoder(source.settings(), TestSource.NOW);
        var record = TestSource.record(0, null, registry.avro(2, line()));
        registry.failWith = status;

        assertThatThrownBy(() -> decoder.decode(record, TestSource.NOW))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("status " + status);
        registry.failWith = 0;
        assertThat(decoder.decode(record, TestSource.NOW)).isInstanceOf(DecodedRecord.Decoded.class);
        assertThat(decoder.decode(record, TestSource.NOW)).isInstanceOf(DecodedRecord.Decoded.class);
        assertThat(registry.requests).hasValue(2);
    }

    @Test
    void aRegistryThatIsDownMakesTheRecordWait() throws IOException {
        byte[] value = registry.avro(2, line());
        registry.close();

        assertThatThrownBy(() -> source.read(null, value))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("cannot be reached");
    }

    @Test
    void theLoginIsSentAndNeverShown() throws IOException, BadInputException {
        registry.login = "erp:right";
        byte[] value = registry.avro(2, line());
        TestSource right =
                TestSource.with("registry-url=" + registry.url(), "registry-user=erp", "registry-password=right");
        TestSource wrong =
                TestSource.with("registry-url=" + registry.url(), "registry-user=erp", "registry-password=s3cret");

        assertThat(right.read(null, value)).isEqualTo(ORDER);
        assertThatThrownBy(() -> wrong.read(null, value))
                .hasMessageContaining("registry-password")
                .hasMessageNotContaining("s3cret");
        assertThat(wrong.settings().toString()).doesNotContain("s3cret");
    }
}
