package io.tundish.stream.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.DecodedRecord;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.RawRecord;
import io.tundish.files.Limits;
import io.tundish.model.Pattern;
import io.tundish.model.Steel;
import io.tundish.stream.topics.Topic;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecoderTest {
    private static final Instant NOW = Instant.parse("2026-03-02T06:00:00Z");
    private static final String ORDER = "{'id':'A','grade':'G','widthMm':1000,'tonnes':12.5,'due':'2026-03-03'}";

    @Test
    void bareBinaryAndStructuredEventsStateTheSameFact() {
        List<Fact> bare = facts(Topic.ORDERS, ORDER);
        String envelope = "{'specversion':'1.0','id':'e1','source':'/erp','type':'order',%s}";
        String base64 = Base64.getEncoder().encodeToString(bytes(ORDER));

        assertThat(bare).extracting(Fact::key).containsExactly(new Fact.Key(FactKind.ORDER, "A"));
        assertThat(facts(Topic.ORDERS, ORDER, header("ce_specversion", "1.0"))).isEqualTo(bare);
        assertThat(facts(Topic.ORDERS, envelope.formatted("'data':" + ORDER))).isEqualTo(bare);
        assertThat(facts(
                        Topic.ORDERS,
                        envelope.formatted("'data_base64':'" + base64 + "'"),
                        header("content-type", "application/cloudevents+json; charset=UTF-8")))
                .isEqualTo(bare);
        assertThat(facts(Topic.ORDERS, "\uFEFF[" + ORDER + "]")).isEqualTo(bare);
    }

    @Test
    void unknownFieldsAreCountedAndLeaveNoTrace() {
        String more = ORDER.replace("}", ",'customer':'x\\u0000','route':{'via':1}}");

        var delivery = (DecodedRecord.Decoded) decode(Topic.ORDERS, bytes("works"), bytes(more));

        assertThat(delivery.unknownFields()).isEqualTo(2);
        assertThat(delivery.facts()).isEqualTo(facts(Topic.ORDERS, ORDER));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ORDERS              | 'grade':'G','widthMm':9,'tonnes':1,'due':'2026-03-03' | 'minWidthMm':8,'maxWidthMm':10,'slabThicknessMm':220,'exactGrade':true
            CASTER_AVAILABILITY | 'from':'2026-03-02T06:00:00Z'                         | 'minWidthMm':8,'maxWidthMm':10
            """)
    void limitsOnSlabsAreStoredAndADeletionMayRepeatThem(Topic topic, String rest, String limits) {
        String fields = "{'id':'A'," + rest + "," + limits;

        assertThat(facts(topic, fields + "}").get(0).body()).contains(limits.replace('\'', '"'));
        var deletion = (DecodedRecord.Decoded) decode(topic, bytes("works"), bytes(fields + ",'deleted':true}"));
        assertThat(deletion.unknownFields()).isZero();
    }

    @Test
    void theKeyOfACountTellsItsSteelWhateverTheGradeIsCalled() {
        for (Steel steel : List.of(
                new Steel(new Pattern("G", 900), 220),
                new Steel(new Pattern("G/900", 220), null),
                new Steel(new Pattern("x/9x2", 900), null))) {
            assertThat(Fact.Key.ofStock(steel).steel()).isEqualTo(steel);
        }
    }

    @Test
    void aDeletionNeedsOnlyTheIdentityAndKeepsVersionAndTime() {
        assertThat(facts(Topic.ORDERS, "{'id':'A','deleted':true,'version':7,'asOf':'2026-03-02T06:10:30+01:00'}"))
                .containsExactly(new Fact(
                        new Fact.Key(FactKind.ORDER, "A"), 7L, null, Instant.parse("2026-03-02T05:10:30Z"), NOW));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            CASTER_AVAILABILITY | {'id':'o','caster':'C','from':'2026-03-02T06:00:00Z'}       | OUTAGE         | o
            CASTER_AVAILABILITY | {'id':'o','deleted':true}                                   | OUTAGE         | o
            CASTER_AVAILABILITY | {'caster':'C','grade':'G','widthMm':900}                    | CASTER_STATE   | C
            MATERIAL_SUPPLY     | {'id':'s','material':'M','date':'2026-03-02','tonnes':1}    | SUPPLY         | s
            MATERIAL_SUPPLY     | {'grade':'G','widthMm':900,'tonnes':0}                      | STOCK_COUNT    | G/900
            MATERIAL_SUPPLY     | {'grade':'G','widthMm':900,'thicknessMm':220,'tonnes':1}    | STOCK_COUNT    | G/900x220
            MATERIAL_SUPPLY     | {'grade':'G','widthMm':9,'thicknessMm':220,'deleted':true}  | STOCK_COUNT    | G/9x220
            MATERIAL_SUPPLY     | {'material':'M','tonnes':1}                                 | MATERIAL_COUNT | M
            PRODUCTION          | {'id':'S1-1','status':'pinned','planVersion':1}             | PRODUCTION     | S1-1
            """)
    void theFieldsTellTheKindsOfATopicApart(Topic topic, String value, FactKind kind, String id) {
        assertThat(facts(topic, value)).extracting(Fact::key).containsExactly(new Fact.Key(kind, id));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ORDERS              | {'id':                                            | not valid JSON
            ORDERS              | ``                                                | is empty
            ORDERS              | null                                              | must be an object
            ORDERS              | {'id':'A','deleted':true} {'id':'B'}              | more follows
            ORDERS              | {'id':'A\\u0000','deleted':true}                  | control character
            ORDERS              | {'id':'A','deleted':'yes'}                        | deleted: "yes" is not true or false
            ORDERS              | {'id':'A','deleted':true,'version':1.5}           | version: 1.5 is not a whole number
            ORDERS              | {'id':'A','deleted':true,'asOf':'today'}          | asOf: "today" is not a time
            ORDERS              | [{'id':'A','deleted':true},{'id':7}]              | [1].id: 7 is not text
            ORDERS              | {'specversion':'1.0','data':'text'}               | data: a structured CloudEvent needs
            ORDERS              | {'specversion':'1.0','data_base64':'%'}           | data_base64: is not Base64
            PLANT               | {'id':'other'}                                    | contradicts the record's key
            PLANT               | {'id':'works','deleted':true}                     | a plant cannot be deleted
            CASTER_AVAILABILITY | {'caster':'C','from':'2026-03-02T06:00:00Z'}      | id: is missing
            MATERIAL_SUPPLY     | {'material':'M','date':'2026-03-02','tonnes':1}   | id: is missing
            MATERIAL_SUPPLY     | {'material':'M','tonnes':1e999}                   | above the limit
            MATERIAL_SUPPLY     | {'grade':'G','widthMm':9,'thicknessMm':0,'deleted':true} | thicknessMm: 0
            PRODUCTION          | {'id':'S','status':'done'}                        | status: "done" is not pinned
            PRODUCTION          | {'id':'S','status':'pinned','segments':[]}        | segments: is empty
            """)
    void aBadValueIsRejectedWithItsPlaceAndCause(Topic topic, String value, String reason) {
        assertThat(reason(decode(topic, bytes("works"), bytes(value)))).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "NaN, not valid JSON",
        "Infinity, not valid JSON",
        "1e400, above the limit",
        "'\"12\"', is text",
        "true, is not a number",
        "null, is missing"
    })
    void tonnesThatAreNoNumberAreRejected(String tonnes, String reason) {
        assertThat(reason(decode(Topic.ORDERS, bytes("works"), bytes(ORDER.replace("12.5", tonnes)))))
                .contains(reason);
    }

    @Test
    void aRecordPastALimitIsRejectedWithTheLimit() {
        byte[] key = bytes("works");
        var large = (DecodedRecord.Rejected) decode(Topic.ORDERS, key, new byte[Limits.EVENT_BYTES]);
        String casters = "{'id':'works','casters':[" + "{},".repeat(100) + "{}]}";

        assertThat(large.reason()).contains("the limit is 8388608");
        assertThat(large.truncated()).isTrue();
        assertThat(large.raw().value()).hasSize(4096);
        assertThat(reason(decode(Topic.ORDERS, key, bytes("[".repeat(51))))).contains("is past a limit", "(50)");
        assertThat(reason(decode(Topic.ORDERS, key, bytes("[" + "{},".repeat(1_000_000) + "{}]"))))
                .contains("is past a limit", "(1500000)");
        assertThat(reason(decode(Topic.ORDERS, key, bytes("[" + "{},".repeat(500_000) + "{}]"))))
                .endsWith("at least 9990 more");
        assertThat(reason(decode(Topic.ORDERS, key, bytes(ORDER.replace("12.5", "9".repeat(5000))))))
                .contains("is past a limit");
        assertThat(reason(decode(Topic.ORDERS, key, bytes(ORDER.replace("'A'", "'" + "A".repeat(201) + "'")))))
                .contains("longer than 200");
        assertThat(reason(decode(Topic.PLANT, key, bytes(casters))))
                .contains("casters: has 101 entries; the limit is 100");
    }

    @Test
    void aBadKeyOrANullValueIsRejected() {
        byte[] order = bytes(ORDER);

        assertThat(reason(decode(Topic.ORDERS, null, order))).contains("no key");
        assertThat(reason(decode(Topic.ORDERS, bytes("works/A"), order))).contains("holds a /");
        assertThat(reason(decode(Topic.ORDERS, bytes("wo\0rks"), order))).contains("control character");
        assertThat(reason(decode(Topic.ORDERS, new byte[] {(byte) 0xff}, order)))
                .contains("not UTF-8");
        assertThat(reason(decode(Topic.ORDERS, bytes("works"), null))).contains("no value");
    }

    @Test
    void damagedBytesGiveAFactOrAPlainReason() {
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            byte[] value = bytes("[" + ORDER + ",{'id':'B','deleted':true,'version':3}]");
            value[random.nextInt(value.length)] = (byte) random.nextInt(256);
            if (decode(Topic.ORDERS, bytes("works"), value) instanceof DecodedRecord.Rejected rejected) {
                assertThat(rejected.reason()).doesNotContain("Exception").doesNotContainPattern("\\p{Cntrl}");
            }
        }
    }

    @Test
    void aHeatsStepIsAFactBesideItsSequenceWithTimesToTheNearestMinute() {
        String step = "{'id':'S','heat':2,'station':'LF1','status':'finished','end':'2026-03-02T06:00:20Z'}";

        assertThat(facts(Topic.PRODUCTION, step)).singleElement().satisfies(fact -> {
            assertThat(fact.key()).isEqualTo(new Fact.Key(FactKind.HEAT_STEP, "S/2/LF1/finished"));
            assertThat(fact.body()).contains("06:00:00Z");
        });
        assertThat(facts(Topic.PRODUCTION, "{'id':'S','status':'started','caster':'CC1','heat':'A4711'}"))
                .extracting(Fact::key)
                .containsExactly(new Fact.Key(FactKind.PRODUCTION, "S"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'heat':2,'status':'finished'                                | station: is missing
            'station':'LF1','status':'finished'                         | heat: is missing
            'heat':0,'station':'LF1','status':'started'                 | heat:
            'heat':2,'station':'LF1','status':'pinned'                  | is not started, finished or aborted
            'heat':2,'station':'LF1','status':'started','deleted':true  | cannot be deleted
            'heat':2,'station':'LF1','status':'finished','start':'2026-03-02T06:00:00Z','end':'2026-03-02T05:00:00Z' | is not after start
            """)
    void aStepThatCannotBeRightIsRejected(String fields, String cause) {
        assertThat(reason(decode(Topic.PRODUCTION, bytes("works"), bytes("{'id':'S'," + fields + "}"))))
                .containsOnlyOnce(cause);
    }

    private static List<Fact> facts(Topic topic, String value, RawRecord.Header... headers) {
        DecodedRecord delivery = decode(topic, bytes("works"), bytes(value), headers);
        assertThat(delivery).isInstanceOf(DecodedRecord.Decoded.class);
        return ((DecodedRecord.Decoded) delivery).facts();
    }

    private static String reason(DecodedRecord delivery) {
        assertThat(delivery).isInstanceOf(DecodedRecord.Rejected.class);
        return ((DecodedRecord.Rejected) delivery).reason();
    }

    private static DecodedRecord decode(Topic topic, byte[] key, byte[] value, RawRecord.Header... headers) {
        return Decoder.decode(
                topic, new RawRecord(new RawRecord.Source("in", 0), 0, key, value, List.of(headers)), NOW);
    }

    private static RawRecord.Header header(String name, String value) {
        return new RawRecord.Header(bytes(name), bytes(value));
    }

    private static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }
}
