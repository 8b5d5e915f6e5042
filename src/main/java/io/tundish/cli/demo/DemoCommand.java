package io.tundish.cli.demo;

import io.tundish.cli.common.BookKind;
import io.tundish.cli.server.Server;
import io.tundish.cli.server.ServerOptions;
import io.tundish.cli.server.Settings;
import io.tundish.embedded.DataFolder;
import io.tundish.files.BadInputException;
import io.tundish.generator.MeltShopGenerator;
import io.tundish.generator.PlantGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tundish demo}: the service with a generated plant, apart from all real data. */
@Command(
        name = "demo",
        sortOptions = false,
        description = {
            "Run the service on a generated plant whose events keep arriving.",
            "It prints each event and each new plan. Its Kafka and PostgreSQL are always the embedded ones, kept in"
                    + " DIR/demo and emptied at each start. Ctrl-C stops it."
        })
public final class DemoCommand implements Callable<Integer> {
    private static final String SOLVE_TIME = "tundish.solve.time";
    private static final String IDLE_TIME = "tundish.solve.idle-time";

    @Mixin
    private ServerOptions options;

    @Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "1",
            description = "Picks the plant and what happens to it (default: ${DEFAULT-VALUE}).")
    private long seed;

    @Option(names = "--book", paramLabel = "real|tidy", description = BookKind.HELP)
    private BookKind book = BookKind.REAL;

    @Override
    public Integer call() throws BadInputException, IOException {
        Settings settings = Settings.read();
        var forService = Map.of(
                // Short enough to end between two events.
                SOLVE_TIME,
                settings.get(SOLVE_TIME).orElse("5s"),
                IDLE_TIME,
                settings.get(IDLE_TIME).orElse("20s"),
                // The plant is made for the present.
                "tundish.clock.start",
                "",
                // The demo tells of each plan itself.
                "quarkus.log.category.\"io.tundish\".level",
                "WARN");
        return new Server(options, settings, Optional.empty(), Optional.empty())
                .run(DemoCommand::emptiedDemoFolder, forService, service -> play(service, settings.topicPrefix()));
    }

    private static DataFolder emptiedDemoFolder(Path data) {
        DataFolder folder = DataFolder.open(data.resolve("demo"));
        folder.erase();
        return folder;
    }

    private void play(Server.Running service, String prefix)
            throws IOException, InterruptedException, BadInputException {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
        Problem plant = MeltShopGenerator.addTo(
                book == BookKind.REAL
                        ? RealBookGenerator.generate("demo", RealBookGenerator.Shape.DEMO, now, seed)
                        : PlantGenerator.generate("demo", PlantGenerator.Shape.DEMO, now, seed));
        new Demo(service, prefix, plant, new DemoFeed(plant, seed)).begin();
    }
}
