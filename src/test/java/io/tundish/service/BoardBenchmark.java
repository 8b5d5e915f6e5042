package io.tundish.service;

import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import io.tundish.files.BadInputException;
import io.tundish.files.FactWriter;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.Chromium;
import io.tundish.testing.TundishProcess;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Times the board and its questions while improving solves run. It is no part of the build:
 * {@code ./mvnw verify -Dit.test=BoardBenchmark}, with {@code -Dproblem=FILE} for a plant of your own.
 */
@ExtendWith(Installations.class)
class BoardBenchmark {
    private static final int ROUNDS = Integer.getInteger("rounds", 10);

    private final Map<String, List<Long>> millis = new LinkedHashMap<>();

    @Test
    void firstPaintAndAnswers(Installation tundish) throws BadInputException {
        Problem problem = LatencyBenchmark.problem();
        TestPlant works = new TestPlant(tundish, problem.plant().id());
        tundish.start(Map.of(
                TundishProcess.JVM,
                "-XX:+UseG1GC -Xmx4g",
                "TUNDISH_CLOCK_START",
                problem.now().toString(),
                "tundish.solve.time",
                "15s"));
        works.load(problem);
        await().until(() -> tundish.number("select count(*) from lease where settled") == 1);
        SplittableRandom random = new SplittableRandom(1);
        List<String> answers = new ArrayList<>();
        try (Chromium chromium = new Chromium()) {
            // A new window keeps both cores busy for a second, which is no part of the page's time. Nothing is cached.
            Page page = chromium.open(tundish.process().url() + "/q/metrics");
            for (int round = 0; round < ROUNDS; round++) {
                page.navigate("about:blank");
                timed("first paint of the chart", () -> {
                    page.navigate(tundish.process().url());
                    return painted(page, "[data-sequence]");
                });
                painted(page, "table[aria-label=Orders] tbody tr");
                timed(
                        "zoom to 14 days",
                        () -> page.evaluate(
                                "document.querySelector('.switch button').click(), new Promise(done => requestAnimationFrame(() => setTimeout(done)))"));
                timed("search the orders", () -> {
                    page.getByLabel("Search orders").fill("no such order");
                    return painted(page, "table[aria-label=Orders] tbody:empty");
                });
            }
            assertThat(chromium.faults).isEmpty();
        }
        for (int round = 0; round < ROUNDS; round++) {
            Order like = problem.orders().get(random.nextInt(problem.orders().size()));
            works.send(
                    Topic.ORDERS,
                    new FactWriter(ZoneOffset.UTC)
                            .order(like.withKg(like.kg() + 1))
                            .toString());
            Outage outage = LatencyBenchmark.breakdown(works.get("plan"), "x", problem.now(), random);
            timed(
                    "what if",
                    () -> post(
                            works, "what-if", "{'outages':[" + new FactWriter(ZoneOffset.UTC).outage(outage) + "]}"));
            JsonNode promise = timed(
                    "promise",
                    () -> post(
                            works,
                            "promise",
                            "{'grade':'%s','widthMm':%d,'tonnes':500}"
                                    .formatted(
                                            like.pattern().grade(),
                                            like.pattern().widthMm())));
            JsonNode late = works.get("orders?status=late,unmet&limit=1000").get("orders");
            String id = URLEncoder.encode(
                    late.get(random.nextInt(late.size())).get("id").asText(), UTF_8);
            JsonNode why = timed("why late", () -> works.get("why-late?order=" + id));
            answers.add("promised %s for %.0f; %s, on time for %s with %s giving way"
                    .formatted(
                            promise.get("date"),
                            promise.get("addedCost").asDouble(),
                            why.at("/reasons/0/cause"),
                            why.get("addedCost"),
                            why.at("/onTime/difference/laterCount")));
        }
        answers.forEach(System.out::println);
        millis.forEach((name, all) -> System.out.printf(
                "%s (ms): first %d, median %d, longest %d%n",
                name, all.get(0), all.stream().sorted().toList().get(ROUNDS / 2), Collections.max(all)));
    }

    /** Looks in every frame, since Playwright's own waits look less and less often. */
    private static Object painted(Page page, String selector) {
        return page.evaluate("""
                selector => new Promise(done => {
                    const look = () => document.querySelector(selector) ? setTimeout(done) : requestAnimationFrame(look);
                    requestAnimationFrame(look);
                })""", selector);
    }

    private <T> T timed(String name, Supplier<T> work) {
        long began = System.nanoTime();
        T result = work.get();
        millis.computeIfAbsent(name, key -> new ArrayList<>()).add((System.nanoTime() - began) / 1_000_000);
        return result;
    }

    private static JsonNode post(TestPlant works, String route, String body) {
        HttpResponse<byte[]> response =
                works.tundish().request("POST", "/api/plants/" + works.id() + "/" + route, body);
        assertThat(response.statusCode()).isEqualTo(200);
        return Contract.json(response.body());
    }
}
