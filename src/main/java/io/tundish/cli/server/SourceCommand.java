package io.tundish.cli.server;

import io.tundish.cli.common.ExitCode;
import io.tundish.facts.RawRecord;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.stream.sources.SourceSettings;
import io.tundish.stream.sources.SourceSettingsReader;
import io.tundish.stream.sources.SourceTrial;
import io.tundish.stream.sources.forms.RegistryUnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tundish source}: the commands about sources. */
@Command(
        name = "source",
        description = "Try the settings that read an ERP's own topic.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = SourceCommand.Try.class)
public final class SourceCommand {
    private SourceCommand() {}

    /** {@code tundish source try}. */
    @Command(
            name = "try",
            sortOptions = false,
            description = {
                "Show what the newest records of a source's topic would become. Nothing is stored.",
                "The exit code is 1 if any of them would be rejected."
            })
    static final class Try implements Callable<Integer> {
        private static final int MOST_RECORDS = 100_000;

        @Spec
        private CommandSpec spec;

        @Parameters(paramLabel = "NAME", description = "The source, as in tundish.sources.NAME.topic.")
        private String name;

        @Option(
                names = "--last",
                paramLabel = "N",
                defaultValue = "10",
                description = "How many records to show of each partition (default: ${DEFAULT-VALUE}).")
        private int last;

        @Option(
                names = "--bootstrap",
                paramLabel = "HOST:PORT",
                description =
                        "The Kafka to read (default: KAFKA_BOOTSTRAP_SERVERS, or " + SendCommand.LOCAL_BROKER + ").")
        private @Nullable String bootstrap;

        @Override
        public Integer call() throws BadInputException, IOException {
            if (last < 1 || last > MOST_RECORDS) {
                throw new BadInputException("--last: " + last + " is not from 1 to " + MOST_RECORDS);
            }
            Settings settings = Settings.read();
            SourceSettings source = named(settings.sources());
            String servers = bootstrap != null
                    ? bootstrap
                    : settings.get(Settings.KAFKA_SERVERS).orElse(SendCommand.LOCAL_BROKER);
            List<RawRecord> records = NewestRecords.read(servers, settings.kafkaClient(), source.topic(), last);
            SourceTrial trial;
            try {
                trial = SourceTrial.of(source, records, Instant.now());
            } catch (RegistryUnavailableException e) {
                throw new IOException(e.getMessage(), e);
            }
            PrintWriter out = spec.commandLine().getOut();
            trial.columns().forEach(out::println);
            out.println();
            trial.records().forEach(out::println);
            out.printf(
                    "%nOf %d records of %s, %d would be rejected. Nothing was stored.%n",
                    records.size(), source.topic(), trial.rejected());
            return trial.rejected() == 0 ? ExitCode.OK : ExitCode.FAILED;
        }

        private SourceSettings named(List<SourceSettings> sources) throws BadInputException {
            return sources.stream()
                    .filter(source -> source.name().equals(SourceSettingsReader.plain(name)))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("no source is called " + Json.quoted(name)
                            + (sources.isEmpty()
                                    ? "; describe it with the settings tundish.sources.NAME.*, as in docs/erp.md"
                                    : sources.stream()
                                            .map(SourceSettings::name)
                                            .collect(Collectors.joining(", ", "; the settings have ", "")))));
        }
    }
}
