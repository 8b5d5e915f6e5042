package io.tundish.stream.sources;

import static io.tundish.stream.sources.TestSource.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.BadInputException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.json.JsonConverter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceDecoderTest {
    static final String ORDER =
            "works: {'id':'4711-10','grade':'DC01','widthMm':1250,'tonnes':120.5,'due':'2027-03-04'}";
    static final String DELETED = "works: delete '4711-10'";

    private static final String KEY = "{'VBELN':'4711','POSNR':10}";
    private static final String ROW =
            "{'VBELN':'4711','POSNR':10,'MATNR':'DC01','BREITE':1250,'KWMENG':120.5,'VRKME':'TO','EDATU':20270304}";

    /** The row with one column changed or added. */
    private static String row(String column, String value) {
        return ROW.contains("'" + column + "':")
                ? ROW.replaceFirst("'" + column + "':[^,}]*", "'" + column + "':" + value)
                : ROW.replace("}", ",'" + column + "':" + value + "}");
    }

    private static String event(String operation, String before, String after) {
        return "{'before':%s,'after':%s,'source':{},'op':'%s'}".formatted(before, after, operation);
    }

    @Test
    void columnsAreFoundAsInTables() throws BadInputException {
        assertThat(TestSource.with().readAll(KEY, ROW, KEY, event("r", null, ROW), KEY, event("u", ROW, ROW)))
                .containsExactly(ORDER, ORDER, ORDER);
    }

    @Test
    void namedColumnsWinAndMatchInAnyCase() throws BadInputException {
        TestSource source =
                TestSource.with("columns.id=a,B", "columns.tonnes=REST_KG", "columns.group=-", "columns.version=rev");

        assertThat(
                        source.read(
                                "{'a':4711,'b':' 10 ','grade':'DC01','width':1250,'tonnes':999,'rest_kg':120500,'due':'2027-03-04','route':'X','rev':7}"))
                .isEqualTo(ORDER + ", version 7");
    }

    @Test
    void versionAndAsOfAreOnlyReadWhenNamed() throws BadInputException {
        assertThat(TestSource.with().readAll(KEY, row("version", "3"), KEY, row("asOf", "'2027-03-01T05:00:00Z'")))
                .containsExactly(ORDER, ORDER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            EDATU  | 20881
            EDATU  | '20881'
            EDATU  | '20270304'
            EDATU  | '04.03.2027'
            EDATU  | '2027-03-04Z'
            EDATU  | 1804118400000
            EDATU  | 1804118400000000
            EDATU  | 20270304231500
            KWMENG | '120.50'
            KWMENG | '120.5000'
            BREITE | '1.250'
            KWMENG | '120,5'
            KWMENG | '120500 kg'
            KWMENG | 120.50000000000001
            KWMENG | {'scale':3,'value':'Ada0'}
            BREITE | '1250.000'
            POSNR  | 10.0
            minwidth  | 0
            thickness | 2.5
            thickness | '2.500'
            """)
    void aValueIsReadInEachOfItsForms(String column, String value) throws BadInputException {
        assertThat(TestSource.with().read(row(column, value))).isEqualTo(ORDER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            KWMENG | 'Ada0'                 | decimal.handling.mode=string
            POSNR  | 'Cg=='                 | looks like a decimal's bytes
            KWMENG | '1,200'                | tundish.sources.erp.decimal=comma
            KWMENG | null                   | is empty
            KWMENG | 1e999                  | is not a number
            KWMENG | [1]                    | is a list
            BREITE | 1250.5                 | whole number
            VRKME  | ''                     | tundish.sources.erp.unit=t
            EDATU  | '00000000'             | holds no date
            EDATU  | 0                      | holds no date
            EDATU  | 20270231               | is not a date
            EDATU  | 46450                  | is neither a date
            EDATU  | '03/04/2027'           | tundish.sources.erp.dates=dmy
            EDATU  | 1804114800000          | value.converter.schemas.enable=true
            EDATU  | '2027-03-03T23:00:00Z' | set tundish.sources.erp.zone
            VBELN  | ' '                    | is empty
            MATNR  | '__debezium_unavailable_value' | REPLICA IDENTITY FULL
            thickness | 220                 | tundish.sources.erp.columns.slabThicknessMm=COLUMN
            """)
    void anUncertainValueIsRejectedWithItsColumnAndTheWayOut(String column, String value, String cause)
            throws BadInputException {
        assertThat(TestSource.with().read(row(column, value)))
                .startsWith("rejected: column " + column + ": ")
                .contains(cause);
    }

    @Test
    void settingsSettleWhatAValueLeavesOpen() throws BadInputException {
        assertThat(List.of(
                        TestSource.with("zone=Europe/Berlin").read(row("EDATU", "'2027-03-03T23:00:00Z'")),
                        TestSource.with("dates=mdy").read(row("EDATU", "'03/04/2027'")),
                        TestSource.with("decimal=comma")
                                .read(row("KWMENG", "'120.500'").replace("TO", "KG")),
                        TestSource.with("unit=kg").read(row("KWMENG", "120500").replace("TO", ""))))
                .containsOnly(ORDER);
    }

    @Test
    void aPointThatMayStandBetweenThousandsIsWarnedOfUntilTheSettingSays() throws BadInputException {
        String row = row("KWMENG", "'120.500'");

        assertThat(TestSource.with().read(row))
                .startsWith(ORDER + ", warning: column KWMENG: '120.500' is read as 120.5")
                .contains("if it means 120500", "tundish.sources.erp.decimal=comma");
        assertThat(TestSource.with("decimal=point").read(row)).isEqualTo(ORDER);
        assertThat(TestSource.with().read(row("KWMENG", "120.500"))).isEqualTo(ORDER);
        assertThat(TestSource.with().read(row("KWMENG", "'0.500'"))).isEqualTo(ORDER.replace("120.5", "0.5"));
        assertThat(TestSource.with("closed-when.VRKME=TO").read(row)).isEqualTo(DELETED);
    }

    @Test
    void textFromAColumnOfNumbersHasADecimalPointWhateverTheSetting() throws BadInputException {
        String record = "{'schema':{'type':'struct','fields':[{'field':'KWMENG','type':'string','parameters':"
                + "{'__debezium.source.column.type':'%s'}}]},'payload':" + row("KWMENG", "'120.500'") + "}";

        assertThat(TestSource.with().read(record.formatted("NUMERIC"))).isEqualTo(ORDER);
        assertThat(TestSource.with("decimal=comma").read(record.formatted("NUMERIC")))
                .isEqualTo(ORDER);
        assertThat(TestSource.with().read(record.formatted("VARCHAR"))).contains("warning");
    }

    @Test
    void aUnitThatIsNoMassIsRejected() throws BadInputException {
        assertThat(TestSource.with().readAll(KEY, row("VRKME", "'ST'"), KEY, row("VRKME", "'%'")))
                .allSatisfy(line -> assertThat(line).contains("column KWMENG", "which is not t or kg"));
    }

    @Test
    void aMissingOrDoubtfulColumnIsRejectedWithItsSetting() throws BadInputException {
        assertThat(TestSource.with().read(ROW.replace("BREITE", "ZZB")))
                .contains("no column is widthMm", "'ZZB'", "erp.columns.widthMm=");
        assertThat(TestSource.with().read(row("Menge", "5")))
                .contains("both 'KWMENG' and 'Menge'", "erp.columns.tonnes=");
        assertThat(TestSource.with("closed-when.STATE=C").read(ROW)).contains("erp.closed-when names 'state'");
    }

    @ParameterizedTest
    @CsvSource({"BASE64", "NUMERIC"})
    void connectsOwnJsonIsReadByItsSchema(String decimals) throws BadInputException {
        Schema schema = SchemaBuilder.struct()
                .field("id", Schema.STRING_SCHEMA)
                .field("grade", Schema.STRING_SCHEMA)
                .field("width", Decimal.schema(0))
                .field("qty", Decimal.schema(3))
                .field(
                        "due",
                        SchemaBuilder.int32().name("io.debezium.time.Date").build())
                .field("group", Schema.OPTIONAL_STRING_SCHEMA)
                .build();
        Struct row = new Struct(schema)
                .put("id", "4711-10")
                .put("grade", "DC01")
                .put("width", new BigDecimal("1250"))
                .put("qty", new BigDecimal("120.500"))
                .put("due", (int) LocalDate.of(2027, 3, 4).toEpochDay());
        try (JsonConverter converter = new JsonConverter()) {
            converter.configure(Map.of("decimal.format", decimals), false);

            assertThat(TestSource.with().read(null, converter.fromConnectData("erp.lines", schema, row)))
                    .isEqualTo(ORDER);
        }
    }

    @Test
    void aClosedRowIsDeletedWhateverElseItHolds() throws BadInputException {
        TestSource source = TestSource.with("closed-when.STATUS=C,X", "closed-when.ABGRU=*");
        String open = row("EDATU", "20270304,'STATUS':'A','ABGRU':''");

        assertThat(source.readAll(
                        KEY,
                        open,
                        KEY,
                        open.replace("'A'", "'x'").replace("20270304", "'00000000'"),
                        KEY,
                        open.replace("''", "'02'")))
                .containsExactly(ORDER, DELETED, DELETED);
    }

    @Test
    void everyFormOfDeletionNamesTheRow() throws BadInputException {
        String keyOnly = "{'VBELN':'4711','POSNR':10,'MATNR':'','BREITE':0,'KWMENG':null,'VRKME':'','EDATU':0}";

        assertThat(TestSource.with()
                        .readAll(
                                KEY,
                                null,
                                KEY,
                                "{'schema':null,'payload':null}",
                                KEY,
                                event("d", null, null),
                                null,
                                event("d", keyOnly, null),
                                null,
                                row("__deleted", "'true'"),
                                null,
                                row("__op", "'d'")))
                .hasSize(6)
                .containsOnly(DELETED);
    }

    @Test
    void aFillerInTheOldRowIsNotTakenForAnId() throws BadInputException {
        String filled = "{'GUID':7,'VBELN':'4711','POSNR':0,'MATNR':''}";

        assertThat(TestSource.with("columns.id=VBELN,POSNR").readAll("{'GUID':7}", event("d", filled, null)))
                .singleElement()
                .asString()
                .contains("rejected", "message.key.columns", "REPLICA IDENTITY FULL");
    }

    @Test
    void aTombstoneWhoseKeyDoesNotTellRepeatsOnlyTheDeletionJustBeforeIt() throws BadInputException {
        TestSource source = TestSource.with("plant=", "plant-column=WERKS");

        List<String> read = source.readAll(
                KEY, event("d", row("WERKS", "'works'"), null), KEY, null, KEY, row("WERKS", "1000"), KEY, null);

        assertThat(read).startsWith(DELETED, DELETED, ORDER.replace("works", "1000"));
        assertThat(read.get(3)).contains("rejected", "'WERKS'", "message.key.columns");
    }

    @Test
    void aBareKeyIsAnIdOnlyIfTheSettingsSaySo() throws BadInputException {
        assertThat(TestSource.with().read(bytes("4711-10"), null)).contains("rejected", "erp.key-is-id=true");
        assertThat(TestSource.with("key-is-id=true").readAll("4711-10", null, "'4711-10'", null))
                .containsExactly(DELETED, DELETED);
        assertThat(TestSource.with("key-is-id=true").read(bytes("Struct{id=4711}"), null))
                .contains("rejected", "key.converter=");
        assertThat(TestSource.with().readAll("Struct{id=4711}", ROW)).containsExactly(ORDER);
    }

    @Test
    void aRowThatItsTombstoneWouldMissIsRejected() throws BadInputException {
        assertThat(TestSource.with().read(bytes("{'VBELN':'4711'}"), bytes(ROW)))
                .contains("rejected", "erp.columns.id");
    }

    @Test
    void anUpdateThatChangesTheIdDeletesTheOldOne() throws BadInputException {
        assertThat(TestSource.with().readAll(null, event("u", row("POSNR", "20"), ROW)))
                .containsExactly("works: delete '4711-20'", ORDER);
    }

    @Test
    void anUpdateThatChangesThePlantIsRejected() throws BadInputException {
        assertThat(TestSource.with("plant=", "plant-column=WERKS")
                        .read(event("u", row("WERKS", "1000"), row("WERKS", "2000"))))
                .contains("rejected", "from the plant '1000' to '2000'", "message.key.columns");
    }

    @Test
    void whatIsNoRowIsRejected() throws BadInputException {
        TestSource source = TestSource.with();

        assertThat(source.read("[" + ROW + "]")).contains("the value is not a row");
        assertThat(source.read("{'VBELN':")).contains("the value: ", "not valid JSON");
        assertThat(source.read(event("t", null, null))).contains("truncated");
        assertThat(source.read("{'schema':{'type':'row'},'payload':{}}")).contains("a schema that Connect cannot read");
        assertThat(source.read(null, new byte[] {0, 0, 0, 0, 1, 2})).contains("set tundish.sources.erp.registry-url");
        assertThat(source.read(null, new byte[(8 << 20) + 1])).contains("column.exclude.list");
    }

    @Test
    void aTimeWithoutAZoneNeedsTheSetting() throws BadInputException {
        String outage = """
                {'schema':{'type':'struct','fields':[{'field':'from','type':'int64','name':'io.debezium.time.MicroTimestamp'},
                   {'field':'to','type':'int64','name':'org.apache.kafka.connect.data.Timestamp'}]},
                 'payload':{'id':'W1','caster':'CC1','from':1804140000000000,'to':1804147200000}}""";

        assertThat(TestSource.with("facts=outages").read(outage))
                .contains("column from", "set tundish.sources.erp.zone");
        assertThat(TestSource.with("facts=outages", "zone=Europe/Berlin").read(outage))
                .contains("'from':'2027-03-04T05:00:00Z'", "'to':'2027-03-04T08:00:00Z'", "'caster':'CC1'");
    }

    @Test
    void anOutageStopsEveryCasterOnlyIfTheSettingsSaySo() throws BadInputException {
        String outage = "{'id':'W1','unit_no':'CC1','from':'2027-03-04T05:00:00Z','to':'00000000'}";

        assertThat(TestSource.with("facts=outages").read(outage)).contains("rejected: no column is caster");
        assertThat(TestSource.with("facts=outages", "columns.caster=-").read(outage))
                .isEqualTo("works: {'id':'W1','from':'2027-03-04T05:00:00Z'}");
    }

    @Test
    void suppliesAndStockAreReadAndDeleted() throws BadInputException {
        assertThat(TestSource.with("facts=supplies")
                        .readAll(
                                null,
                                "{'EBELN':'45','EBELP':1,'MATNR':'FeMn','EINDT':20270304,'MENGE':500,'MEINS':'KG'}",
                                "{'EBELN':'45','EBELP':1}",
                                null))
                .containsExactly(
                        "works: {'id':'45-1','material':'FeMn','date':'2027-03-04','tonnes':0.5}",
                        "works: delete '45-1'");
        assertThat(TestSource.with("facts=stock")
                        .readAll(
                                null,
                                "{'grade':'DC01','width':1250,'thickness':220,'LABST':90}",
                                "{'grade':'DC01','width':1250,'thickness':220}",
                                null))
                .satisfiesExactly(
                        count -> assertThat(count).contains("'thicknessMm':220", "'tonnes':90"),
                        deletion -> assertThat(deletion).isEqualTo("works: delete 'DC01/1250x220'"));
    }

    @Test
    void aTrialShowsTheColumnsAndWarnsOfRowsThatShareAnId() throws BadInputException {
        SourceTrial trial = SourceTrial.of(
                TestSource.with("columns.id=VBELN").settings(),
                List.of(TestSource.record(0, bytes(KEY), bytes(ROW))),
                TestSource.NOW);

        assertThat(trial.columns())
                .contains(
                        "id <- VBELN",
                        "due <- EDATU",
                        "not read: \"POSNR\"",
                        "note: the key also has \"POSNR\". Rows that differ only there replace each other");
    }
}
