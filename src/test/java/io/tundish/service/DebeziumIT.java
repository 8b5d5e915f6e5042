package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.embedded.DataFolder;
import io.tundish.embedded.EmbeddedPostgres;
import io.tundish.embedded.Ports;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The walk through {@code docs/erp.md}, with that page's table, settings and statements, once in each JSON form. */
@Tag("slow")
@ExtendWith(Installations.class)
class DebeziumIT {
    private static final String FLATTEN = """
            transforms=flatten
            transforms.flatten.type=io.debezium.transforms.ExtractNewRecordState
            """;
    private static final String NO_SCHEMA = """
            key.converter=org.apache.kafka.connect.json.JsonConverter
            key.converter.schemas.enable=false
            value.converter=org.apache.kafka.connect.json.JsonConverter
            value.converter.schemas.enable=false
            decimal.handling.mode=string
            """;

    /** What each form adds to the connector. Its name is also that of its source, its plant and its slot. */
    private static final Map<String, String> FORMS = Map.of(
            "whole",
            "",
            "wholebare",
            NO_SCHEMA,
            "flat",
            FLATTEN + "decimal.handling.mode=string\ncolumn.propagate.source.type=.*",
            "flatbare",
            FLATTEN + NO_SCHEMA + "transforms.flatten.delete.tombstone.handling.mode=rewrite");

    private String page;
    private Installation tundish;
    private EmbeddedPostgres erp;

    @Test
    void everyChangeOfTheTableReachesThePlanInEachForm(Installation installation) throws Exception {
        page = Files.readString(Path.of("docs/erp.md"));
        tundish = installation;
        Path home = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "erp-");
        try (DataFolder folder = DataFolder.open(home);
                EmbeddedPostgres database = startWithLogicalLog(folder);
                ConnectWorker connect = new ConnectWorker(home, connectSettings(home, database))) {
            erp = database;
            sql(erp, block("-- The ERP's table"));
            tundish.start(sourceSettings()).awaitErr("waits for its topic");
            FORMS.keySet().forEach(this::sendPlant);

            connect.start();
            expect(Map.of("4711-10", 120.5, "4711-20", 80.0));
            assertThat(FORMS.keySet())
                    .as("the forms in which nothing shows that 120.500 is a decimal")
                    .filteredOn(plant -> tundish.get(plant + "/warnings")
                            .findValuesAsText("type")
                            .contains("unsure-number"))
                    .containsExactlyInAnyOrder("wholebare", "flatbare");
            sourceTryPrintsWhatThePageShows();
            changeTheTable();

            connect.stop();
            sql(erp, "update order_lines set status = 'A' where vbeln = '4712'");
            connect.start();
            expect(Map.of("4711-10", 200.0, "4712-30", 60.0));

            connect.stop();
            long before = storedOffsets();
            Files.delete(home.resolve("offsets"));
            connect.start();
            await().until(() -> storedOffsets() >= before + 3L * FORMS.size());
            expect(Map.of("4711-10", 200.0, "4712-30", 60.0));

            // With its slot and its offsets gone, the connector can only take a snapshot, which shows no deletion.
            connect.stop();
            Files.delete(home.resolve("offsets"));
            await().ignoreExceptions()
                    .untilAsserted(
                            () -> sql(erp, "select pg_drop_replication_slot(slot_name) from pg_replication_slots"));
            sql(
                    erp,
                    "update order_lines set kwmeng = 70 where vbeln = '4712'; delete from order_lines where vbeln = '4711'");
            connect.start();
            expect(Map.of("4711-10", 200.0, "4712-30", 70.0));
            FORMS.keySet().forEach(plant -> tundish.send(Topic.ORDERS, plant, "{'id':'4711-10','deleted':true}"));
            expect(Map.of("4712-30", 70.0));

            assertThat(tundish.rows("select reason from rejection")).isEmpty();
        }
    }

    private void changeTheTable() throws SQLException {
        List<String> statements = Pattern.compile("(?m)^\\| `((?:insert|update|delete) .*;)` \\|")
                .matcher(page)
                .results()
                .map(found -> found.group(1))
                .toList();
        List<Map<String, Double>> books = List.of(
                Map.of("4711-10", 120.5, "4711-20", 80.0, "4712-10", 60.0),
                Map.of("4711-10", 200.0, "4711-20", 80.0, "4712-10", 60.0),
                Map.of("4711-10", 200.0, "4712-10", 60.0),
                Map.of("4711-10", 200.0, "4712-30", 60.0),
                Map.of("4711-10", 200.0));
        assertThat(statements).hasSameSizeAs(books);
        for (int i = 0; i < books.size(); i++) {
            sql(erp, statements.get(i));
            expect(books.get(i));
        }
    }

    private void sourceTryPrintsWhatThePageShows() throws IOException {
        try (TundishProcess trial =
                TundishProcess.start(sourceSettings(), "source", "try", "whole", "--bootstrap", tundish.kafkaServers)) {
            assertThat(trial.exitCode()).as(trial.err()).isZero();
            assertThat(trial.out())
                    .isEqualTo(block("id <- vbeln")
                            .replace("sample", "whole")
                            .replace("erp.", "whole.")
                            .replace("2027-03-04", "2026-03-04"));
        }
    }

    private long storedOffsets() {
        return tundish.number("select sum(next_offset) from intake_offset");
    }

    /** Each plant's plan comes to give exactly these orders these tonnes. */
    private void expect(Map<String, Double> tonnes) {
        for (String plant : FORMS.keySet()) {
            await().untilAsserted(() ->
                    assertThat(planned(tundish.get(plant + "/plan"))).as(plant).isEqualTo(tonnes));
        }
    }

    private static Map<String, Double> planned(JsonNode plan) {
        return plan.get("allocations")
                .valueStream()
                .collect(Collectors.toMap(
                        one -> one.get("order").asText(),
                        one -> one.get("tonnes").asDouble(),
                        Double::sum));
    }

    private void sendPlant(String plant) {
        tundish.send(Topic.PLANT, plant, """
                {'id':'%s','horizonDays':4,'heatTonnes':100,'casters':[{'id':'CC1','minutesPerHeat':60}],
                 'grades':[{'id':'DC01','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10,'unmetCost':500}]}
                """.formatted(plant));
    }

    private Map<String, String> sourceSettings() throws IOException {
        Map<String, String> settings = new HashMap<>();
        for (String form : FORMS.keySet()) {
            Properties source = properties(block("# config/application.properties")
                    .replace("erp.", form + ".")
                    .replace("sample", form));
            source.stringPropertyNames().forEach(name -> settings.put(name, source.getProperty(name)));
        }
        return settings;
    }

    private List<Properties> connectSettings(Path home, EmbeddedPostgres database) throws IOException {
        Properties worker = properties(block("# worker.properties"));
        worker.put("bootstrap.servers", tundish.kafkaServers);
        worker.put("listeners", "http://" + Ports.LOOPBACK + ":" + Ports.free());
        worker.put("offset.storage.file.filename", home.resolve("offsets").toString());
        // The connector is on the class path here.
        worker.remove("plugin.path");
        worker.put("plugin.discovery", "service_load");
        List<Properties> all = new ArrayList<>(List.of(worker));
        for (Map.Entry<String, String> form : FORMS.entrySet()) {
            Properties connector = properties(block("# connector.properties") + form.getValue());
            List.of("name", "topic.prefix", "slot.name", "publication.name")
                    .forEach(name -> connector.put(name, form.getKey()));
            connector.put("database.port", database.address().replaceFirst(".*:", ""));
            connector.put("database.user", database.user());
            connector.put("database.password", database.password());
            connector.put("database.dbname", database.jdbcUrl().replaceFirst(".*/", ""));
            all.add(connector);
        }
        return all;
    }

    /** The page's block of code that begins with these words. */
    private String block(String beginning) {
        int start = page.indexOf(beginning);
        assertThat(start).as(beginning).isPositive();
        return page.substring(start, page.indexOf("```", start));
    }

    private static Properties properties(String text) throws IOException {
        Properties properties = new Properties();
        properties.load(new StringReader(text));
        return properties;
    }

    private static EmbeddedPostgres startWithLogicalLog(DataFolder folder) throws SQLException {
        try (EmbeddedPostgres first = EmbeddedPostgres.start(folder)) {
            sql(first, "alter system set wal_level = logical");
        }
        return EmbeddedPostgres.start(folder);
    }

    /** Today is the day of the service's clock. */
    private static void sql(EmbeddedPostgres database, String statements) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection(database.jdbcUrl(), database.user(), database.password());
                Statement statement = connection.createStatement()) {
            statement.execute(statements.replace("current_date", "date '2026-03-02'"));
        }
    }
}
