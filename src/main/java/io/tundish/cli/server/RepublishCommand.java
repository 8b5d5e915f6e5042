package io.tundish.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.cli.common.ExitCode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tundish republish}: has a running service state a plant's whole plan again. */
@Command(
        name = "republish",
        sortOptions = false,
        description = {
            "Publish a plant's current plan again, for a consumer that has lost its topics.",
            "Every caster, station and order goes out under a new version. Topics that are gone are made again."
        },
        footerHeading = "%nSettings, from the environment:%n",
        footer = "  TUNDISH_TOKEN   a planner's bearer token, if the service signs users in")
public final class RepublishCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofSeconds(70);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PLANT", description = "The plant's id.")
    private String plant;

    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = "http://127.0.0.1:8080",
            description = "The service (default: ${DEFAULT-VALUE}).")
    private String url;

    @Override
    public Integer call() throws BadInputException, IOException, InterruptedException {
        HttpResponse<byte[]> response;
        try {
            response = HttpClient.newHttpClient().send(request(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException e) {
            throw new IOException("cannot reach the service at " + url + "; name it with --url", e);
        }
        JsonNode answer = answer(response);
        if (response.statusCode() != 202) {
            throw new IOException("the service answered " + response.statusCode() + ": "
                    + answer.path("detail").asText("check --url and TUNDISH_TOKEN"));
        }
        spec.commandLine()
                .getOut()
                .println("The whole plan of " + plant + " goes out again, under a version above "
                        + answer.path("planVersion"));
        return ExitCode.OK;
    }

    private HttpRequest request() throws BadInputException {
        String path = "/api/plants/" + URLEncoder.encode(plant, UTF_8).replace("+", "%20") + "/republish";
        HttpRequest.Builder request;
        try {
            request = HttpRequest.newBuilder(URI.create(url.replaceFirst("/+$", "") + path));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--url: " + Json.quoted(url) + " is not of the form http://HOST:PORT");
        }
        Optional<String> token = Settings.read().get("tundish.token").map(String::strip);
        if (token.filter(text -> !text.matches("\\p{Graph}+")).isPresent()) {
            throw new BadInputException("TUNDISH_TOKEN holds a space or a control character; give the token alone");
        }
        token.ifPresent(text -> request.header("Authorization", "Bearer " + text));
        return request.timeout(PATIENCE)
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
    }

    private static JsonNode answer(HttpResponse<byte[]> response) {
        try {
            return Json.parse(response.body());
        } catch (BadInputException notFromARoute) {
            return Json.object();
        }
    }
}
