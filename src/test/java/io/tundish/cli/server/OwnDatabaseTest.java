package io.tundish.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.tundish.files.BadInputException;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnDatabaseTest {
    @ParameterizedTest
    @CsvSource({
        "QUARKUS_DATASOURCE_JDBC_URL, jdbc:postgresql://db:5432/mill",
        "QUARKUS_DATASOURCE_REACTIVE_URL, postgresql://db:5432/mill"
    })
    void eitherUrlGivesTheOther(String name, String url) throws BadInputException {
        assertThat(namedIn(name, url).orElseThrow().settings())
                .containsEntry("quarkus.datasource.reactive.url", "postgresql://db:5432/mill")
                .hasEntrySatisfying(
                        "quarkus.datasource.jdbc.url",
                        jdbc -> assertThat(jdbc).startsWith("jdbc:postgresql://db:5432/mill?"));
    }

    @Test
    void aPoolSizeAloneKeepsTheEmbeddedDatabase() throws BadInputException {
        assertThat(namedIn("QUARKUS_DATASOURCE_REACTIVE_MAX_SIZE", "5")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "QUARKUS_DATASOURCE_PASSWORD, secret",
        "QUARKUS_DATASOURCE_JDBC_URL, db:5432/mill?password=secret",
        "QUARKUS_DATASOURCE_REACTIVE_URL, postgresql://me:secret@db/mill"
    })
    void aSettingThatNamesNoUsableDatabaseIsRefusedWithoutShowingThePassword(String name, String value) {
        assertThatThrownBy(() -> namedIn(name, value))
                .hasMessageContaining("_URL")
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jdbc:postgresql://a,b:5433,[::1]/mill?targetServerType=primary | jdbc:postgresql://a:5432,b:5433,[::1]:5432/mill?targetServerType=primary
            postgresql://a/mill,postgres://b/mill                          | jdbc:postgresql://a:5432,b:5432/mill
            vertx-reactive:postgresql://a/mill?search_path=x,y             | jdbc:postgresql://a:5432/mill?currentSchema=x%2Cy
            postgresql:///?host=a&port=6432&dbname=the%20mill              | jdbc:postgresql://a:6432/the+mill
            jdbc:postgresql:mill                                           | jdbc:postgresql://localhost:5432/mill
            """)
    void eachSpellingOfAnAddressIsRead(String given, String meant) throws BadInputException {
        assertThat(namedIn("QUARKUS_DATASOURCE_REACTIVE_URL", given)
                        .orElseThrow()
                        .work()
                        .jdbc())
                .isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            targetServerType=secondary          | targetServerType="secondary" is not supported; Tundish writes
            channelBinding=require              | channelBinding="require" is not supported; use sslmode=verify-full
            socketFactory=com.example.Tunnel    | socketFactory="com.example.Tunnel" is not supported; run the maker's proxy
            sslfactory=com.example.Trust        | use sslrootcert
            sslmode=strict                      | use disable, allow
            sslmode=verify-full&sslrootcert=no  | the sslrootcert "no" cannot be read
            sslcert=no.crt&sslkey=no.key        | the sslkey "no.key" cannot be read
            options=100%                        | write it as %25
            """)
    void aParameterThatCannotBeHonouredIsRefusedByNameWithTheWayOut(String query, String fault) {
        assertThatThrownBy(() ->
                        namedIn("QUARKUS_DATASOURCE_JDBC_URL", "jdbc:postgresql://db/mill?password=secret&" + query))
                .hasMessageContainingAll("QUARKUS_DATASOURCE_JDBC_URL", fault)
                .hasMessageNotContaining("secret");
    }

    @Test
    void aParameterThatNoDriverKnowsGetsAWarningAndThePasswordIsNeverShown() throws BadInputException {
        OwnDatabase database = namedIn(
                        "QUARKUS_DATASOURCE_JDBC_URL", "jdbc:postgresql://db:5432/mill?password=secret&currentschema=x")
                .orElseThrow();

        assertThat(database.warnings()).singleElement().asString().contains("\"currentschema\"", "no effect");
        assertThat(database.toString()).contains("db:5432").doesNotContain("secret");
    }

    private static Optional<OwnDatabase> namedIn(String variable, String value) throws BadInputException {
        var environment = new EnvConfigSource(Map.of(variable, value), EnvConfigSource.ORDINAL);
        return OwnDatabase.namedIn(new Settings(
                new SmallRyeConfigBuilder().withSources(environment).build()));
    }
}
