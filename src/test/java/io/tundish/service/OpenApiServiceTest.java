package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.tundish.stream.topics.Topic;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The board's types are generated from the OpenAPI document, so real requests and answers must fit it. */
@QuarkusTest
@QuarkusTestResource(SharedService.class)
class OpenApiServiceTest {
    private static final Path COPY = Path.of("target/served-openapi.json").toAbsolutePath();

    Installation tundish;
    private JsonNode document;

    @BeforeEach
    void fetchTheDocument() throws IOException {
        byte[] served = tundish.request("/q/openapi?format=json").body();
        Files.write(COPY, served);
        document = Contract.json(served);
    }

    @Test
    void openApiDescribesTheRoutes() {
        JsonNode paths = document.get("paths");

        for (String route : List.of("", "/{plant}/facts", "/{plant}/plan", "/{plant}/problem", "/{plant}/versions")) {
            assertThat(paths.path("/api/plants" + route)
                            .at("/get/responses/200")
                            .isObject())
                    .as(route)
                    .isTrue();
        }
    }

    @Test
    void realRequestsAndAnswersFitTheirSchemas() {
        TestPlant works = new TestPlant(tundish, "described");
        works.sendPlantWithConverters("BOF1", "BOF2");
        works.send(Topic.ORDERS, order("A", 300));
        works.send(Topic.ORDERS, order("waits", 1).replace("'G'", "'X'"));
        tundish.send(new ProducerRecord<>(tundish.topic(Topic.ORDERS), "described".getBytes(UTF_8), null));
        works.send(Topic.ORDERS, order("late", 20).replace("1000", "900"));
        String edit = "{'planVersion':" + works.planWith("A", "late").get("planVersion")
                + ",'action':'outage','outage':{'station':'BOF1','from':'2026-03-04T00:00:00Z'}}";

        assertFits("POST", "edits/preview", edit);
        assertFits("POST", "edits", edit);
        works.planWhen(problem -> problem.get("outages").size() == 1);
        await().until(() -> !works.get("rejected").isEmpty());

        assertFits("POST", "promise", "{'grade':'G','widthMm':1000,'tonnes':100}");
        for (String route : List.of(
                "board",
                "orders",
                "difference?from=1",
                "why-late?order=late",
                "versions",
                "waiting",
                "rejected",
                "overrides",
                "audit")) {
            assertFits("GET", route, null);
        }
    }

    @Test
    void aRecordsComponentsAreRequiredAndOnlyTheNullableOnesMayBeNull() {
        String band = COPY + "#/components/schemas/WidthBand";
        String day = COPY + "#/components/schemas/Day";

        assertThat(Contract.faults(band, Contract.json("{'minMm':null,'maxMm':1}")))
                .isEmpty();
        assertThat(Contract.faults(band, Contract.json("{'maxMm':1}")))
                .singleElement()
                .asString()
                .contains("minMm");
        assertThat(Contract.faults(day, Contract.json("{'date':null,'start':null,'end':null}")))
                .hasSize(3);
    }

    private void assertFits(String method, String route, String body) {
        JsonNode operation = document.get("paths")
                .get("/api/plants/{plant}/" + route.replaceFirst("\\?.*", ""))
                .get(method.toLowerCase(Locale.ROOT));
        HttpResponse<byte[]> response = tundish.request(method, "/api/plants/described/" + route, body);
        JsonNode answer = Contract.json(response.body());

        assertThat(response.statusCode()).as(route).isIn(200, 202);
        assertThat(answer).as(route).isNotEmpty();
        assertThat(faults(operation.at("/responses/" + response.statusCode()), answer))
                .as(route)
                .isEmpty();
        if (route.startsWith("edits")) {
            assertThat(faults(operation.get("requestBody"), Contract.json(body)))
                    .as(route)
                    .isEmpty();
        }
    }

    /** Of a value, or of the entries of a list whose schema has no name. */
    private static List<String> faults(JsonNode described, JsonNode value) {
        JsonNode schema = described.at("/content/application~1json/schema");
        return schema.has("items")
                ? value.valueStream()
                        .flatMap(entry ->
                                Contract.faults(COPY + schema.at("/items/$ref").textValue(), entry).stream())
                        .toList()
                : Contract.faults(COPY + schema.get("$ref").textValue(), value);
    }
}
