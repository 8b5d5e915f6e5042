package io.tundish.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.tundish.files.Json;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.published.PlanVersion;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.regex.Pattern;

/** One HTML file with the board's chart and figures. The board's own modules are in it, as data URLs in an import map. */
public final class ReportPage {
    private static final Pattern OWN_IMPORT = Pattern.compile("from \"\\./([\\w-]+\\.js)\"");
    private static final String FIRST_MODULE = "report.js";

    private ReportPage() {}

    public static String html(Problem problem, Solution solution) {
        PlanView view = PlanView.of(PlanVersion.ofFiles(problem, solution.plan()), solution.gap());
        ObjectMapper json = JsonMapper.builder()
                .addModule(new JavaTimeModule())
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                .build();
        try {
            ObjectNode modules = Json.object();
            json.readTree(Assets.importMap())
                    .path("imports")
                    .properties()
                    .forEach(library -> modules.put(
                            library.getKey(),
                            dataUrl(Assets.read(library.getValue().asText()))));
            include(FIRST_MODULE, modules);
            // Without a < no text of the plant's can end the script element.
            return """
                    <!doctype html>
                    <html lang="en">
                    <meta charset="utf-8">
                    <meta name="viewport" content="width=device-width, initial-scale=1">
                    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src data: 'unsafe-inline'; style-src 'unsafe-inline'">
                    <title>Tundish</title>
                    <style>%s</style>
                    <script type="importmap">%s</script>
                    <script type="application/json" id="plan">%s</script>
                    <script type="module">import "%s";</script>
                    <body><noscript>This report needs JavaScript.</noscript></body>
                    </html>
                    """.formatted(
                    Assets.read("/board/board.css") + Assets.read("/board/gantt.css") + Assets.read("/board/shop.css"),
                    Json.object().set("imports", modules),
                    json.writeValueAsString(view).replace("<", "\\u003c"),
                    FIRST_MODULE);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A data URL has no folder, so the relative imports become names in the map. */
    private static void include(String module, ObjectNode modules) {
        if (!modules.has(module)) {
            String source = Assets.read("/board/" + module);
            modules.put(module, dataUrl(OWN_IMPORT.matcher(source).replaceAll("from \"$1\"")));
            OWN_IMPORT.matcher(source).results().forEach(found -> include(found.group(1), modules));
        }
    }

    private static String dataUrl(String script) {
        return "data:text/javascript;base64," + Base64.getEncoder().encodeToString(script.getBytes(UTF_8));
    }
}
