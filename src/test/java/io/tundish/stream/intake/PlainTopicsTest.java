package io.tundish.stream.intake;

import static io.tundish.stream.intake.PlannedWorks.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.DecodedRecord;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.FactMerge;
import io.tundish.facts.RawRecord;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.replan.Replanner;
import io.tundish.stream.topics.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a plain topic forgives, what it explains, and what it warns of. */
class PlainTopicsTest {
    private static final String ORDER =
            "{\"id\":\"A\",\"grade\":\"G\",\"widthMm\":1000,\"tonnes\":5,\"due\":\"2027-03-01\"}";

    private final PlannedWorks works = new PlannedWorks("");

    private static DecodedRecord decode(String key, String value) {
        return Decoder.decode(
                Topic.ORDERS,
                new RawRecord(new RawRecord.Source("t", 0), 0, key.getBytes(UTF_8), value.getBytes(UTF_8), List.of()),
                PlannedWorks.START);
    }

    @Test
    void debeziumsMarkDeletes() {
        assertThat(works.order("A", 1000, 300, "__deleted: 'false'").open()).containsOnlyKeys("A");
        assertThat(works.order("A", 1000, 300, "__deleted: 'true'").open()).isEmpty();
    }

    @Test
    void namesMatchInAnyCaseAndIdsAreTrimmed() {
        works.send(
                Topic.CASTER_AVAILABILITY,
                "{ID: ' x ', CASTER: 'CC1  ', From: '2027-03-01T07:00:00Z', TO: '2027-03-01T08:00:00Z'}");

        assertThat(works.problem().outages())
                .containsExactly(new Outage("x", at("07:00"), at("08:00"), "CC1", null, null));
        assertThat(works.warnings()).isEmpty();
    }

    @Test
    void anOrderThatWasStoredWithPaddingIsReplacedAndNotDoubled() {
        FactMerge merge = new FactMerge(new FactMerge.FactCount(1, 0), 10);
        merge.addStored(new Fact(new Fact.Key(FactKind.ORDER, "A "), null, ORDER, null, PlannedWorks.START));

        merge.apply((DecodedRecord.Decoded)
                decode("works", "[" + ORDER.replace("\"A\"", "\"A \"") + "," + ORDER.replace("\"A\"", "\" B\"") + "]"));

        assertThat(merge.changed())
                .extracting(fact -> fact.key().id() + (fact.body() == null ? "deleted" : ""))
                .containsExactlyInAnyOrder("A", "A deleted", "B");
    }

    @Test
    void aUnitIsApplied() {
        assertThat(works.order("A", 1000, 300_000.4, "UNIT: 'KG'").problem().orders())
                .extracting(Order::kg)
                .containsExactly(300_000L);
    }

    @Test
    void aKeyInQuotesMeansThatPlant() {
        assertThat(decode("\"works\"", ORDER))
                .isInstanceOfSatisfying(
                        DecodedRecord.Decoded.class,
                        record -> assertThat(record.plant()).isEqualTo("works"));
    }

    static Stream<Arguments> foreignRecords() {
        String change = "{\"op\":\"c\",\"before\":null,\"after\":" + ORDER + "}";
        return Stream.of(
                Arguments.of("{\"id\":4711}", ORDER, "is a row's key from Kafka Connect"),
                Arguments.of("Struct{id=4711}", ORDER, "is a row's key from Kafka Connect"),
                Arguments.of("\0\0\0\0\7a", ORDER, "the key is framed for a schema registry"),
                Arguments.of("works", "\0\0\0\0\7" + ORDER, "the value is framed for a schema registry"),
                Arguments.of("works", "{\"schema\":{},\"payload\":" + ORDER + "}", "a Kafka Connect envelope"),
                Arguments.of("works", change, "a Debezium change event"),
                Arguments.of("works", "{\"schema\":{},\"payload\":" + change + "}", "a Debezium change event"));
    }

    @ParameterizedTest
    @MethodSource("foreignRecords")
    void aForeignRecordIsNamedForWhatItIs(String key, String value, String reason) {
        assertThat(decode(key, value))
                .isInstanceOfSatisfying(
                        DecodedRecord.Rejected.class,
                        record -> assertThat(record.reason()).contains(reason, "set up a source"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        "unit":"LB"                | unit: "LB" is not a known unit
        "GROUP":"a","Group":"b"    | group: is given twice
        "__deleted":"perhaps"      | __deleted: "perhaps" is not true or false
        """)
    void whatCannotBeReadForCertainIsRejected(String fields, String reason) {
        assertThat(decode("works", ORDER.replace("}", "," + fields + "}")))
                .isInstanceOfSatisfying(
                        DecodedRecord.Rejected.class,
                        record -> assertThat(record.reason()).contains(reason));
    }

    @Test
    void whatIsProbablyWrongAppliesWithAWarningUntilItIsPutRight() {
        works.order("A", 1000, 300, "STATUS: 'cancelled'")
                .order("B", 1000, 300_000, "customer: 'x'")
                .send(Topic.CASTER_AVAILABILITY, "{id: 'x', machine: 'CC1', from: '2027-03-02T07:00:00Z'}");

        assertThat(works.open()).containsOnlyKeys("A", "B");
        assertThat(works.warnings()).containsExactlyInAnyOrder("unread-status A", "huge-order B", "broad-outage x");

        works.order("A", 1000, 300, "")
                .order("B", 1000, 300, "")
                .send(Topic.CASTER_AVAILABILITY, "{id: 'x', from: '2027-03-02T07:00:00Z'}");
        assertThat(works.warnings()).isEmpty();
    }

    @Test
    void factsThatHaveLongWaitedForTheirPlantAreWarnedOf() {
        Replanner replanner = new Replanner((draft, settled) -> {}, false);
        replanner.receive(((DecodedRecord.Decoded) decode("typo", ORDER)).facts());

        replanner.catchUp(at("06:09"), true);
        assertThat(replanner.warnings()).isZero();
        replanner.catchUp(at("06:10"), true);
        assertThat(replanner.warnings()).isOne();
    }

    @Test
    void aRemainderIsDatedByItsRecordUnlessTheServicesClockIsSet() {
        long sent = at("05:30").toEpochMilli();

        assertThat(asOf(new RecordTimes(Optional.empty()).dated(decode("works", ORDER), sent)))
                .isEqualTo(at("05:30"));
        assertThat(asOf(new RecordTimes(Optional.empty()).dated(decode("works", ORDER), -1)))
                .isEqualTo(PlannedWorks.START);
        assertThat(asOf(new RecordTimes(Optional.of("2027-03-01T06:00:00Z")).dated(decode("works", ORDER), sent)))
                .isEqualTo(PlannedWorks.START);
    }

    private static Instant asOf(DecodedRecord order) {
        FactMerge merge = new FactMerge(new FactMerge.FactCount(0, 0), 10);
        merge.addStored(new Fact(
                new Fact.Key(FactKind.PLANT, "works"),
                null,
                "{\"replanning\":{\"quantities\":\"remaining\"}}",
                null,
                PlannedWorks.START));
        merge.apply((DecodedRecord.Decoded) order);
        return merge.changed().get(0).asOf();
    }
}
