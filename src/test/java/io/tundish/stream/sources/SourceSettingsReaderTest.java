package io.tundish.stream.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.tundish.files.BadInputException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceSettingsReaderTest {
    private static List<SourceSettings> read(Map<String, String> file, Map<String, String> environment)
            throws BadInputException {
        return SourceSettingsReader.read(
                new SmallRyeConfigBuilder()
                        .withSources(
                                new PropertiesConfigSource(file, "file", 260), new EnvConfigSource(environment, 300))
                        .build(),
                "tundish.");
    }

    @Test
    void theEnvironmentAddsToAFileAndWinsOverIt() throws BadInputException {
        List<SourceSettings> sources = read(
                Map.of("tundish.sources.sap-sd.topic", "lines", "tundish.sources.sap-sd.columns.widthMm", "OLD"),
                Map.of(
                        "TUNDISH_SOURCES_SAP_SD_FACTS", "orders",
                        "TUNDISH_SOURCES_SAP_SD_PLANT_COLUMN", "WERKS",
                        "TUNDISH_SOURCES_SAP_SD_COLUMNS_WIDTHMM", "BREITE",
                        "TUNDISH_SOURCES_SAP_SD_CLOSED_WHEN_LINE_STATUS", "C, X"));

        assertThat(sources).singleElement().satisfies(source -> {
            assertThat(source.name()).isEqualTo("sap-sd");
            assertThat(source.plantColumn()).isEqualTo("WERKS");
            assertThat(source.columns()).isEqualTo(Map.of("widthMm", List.of("BREITE")));
            assertThat(source.closedWhen()).isEqualTo(Map.of("line-status", List.of("C", "X")));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            topic=                  | topic: is missing
            topic=tundish.orders    | is already used by Tundish itself
            facts=heats             | is not orders or outages or supplies or stock
            plant=a/b               | "a/b" holds a /
            plant-column=WERKS      | give either this or plant-column
            columns.weight=X        | is not a field of orders
            columns.due=A,B         | only an id can have several columns
            columns.due=-           | needs a column
            closed-when.STATUS=C,   | has an empty value
            zone=Berlin             | is not a zone
            registy-url=x           | is not a setting of a source
            registry-user=erp       | give both this and registry-password
            registry-url=http://erp:s3cret@127.0.0.1 | a login goes in registry-user
            """)
    void aWrongSettingIsRefusedByItsName(String option, String cause) {
        assertThatThrownBy(() -> TestSource.with(option))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("tundish.sources.erp.")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void twoSourcesCannotShareATopic() {
        assertThatThrownBy(() ->
                        read(Map.of("tundish.sources.a.topic", "lines", "tundish.sources.b.topic", "lines"), Map.of()))
                .hasMessageContaining("tundish.sources.b.topic: lines is already used by the source a");
    }
}
