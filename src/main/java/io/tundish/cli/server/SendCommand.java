package io.tundish.cli.server;

import io.tundish.cli.common.ExitCode;
import io.tundish.cli.common.ProblemArgument;
import io.tundish.embedded.Ports;
import io.tundish.files.BadInputException;
import io.tundish.model.Problem;
import io.tundish.stream.intake.InputEvent;
import io.tundish.stream.intake.TimeShift;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tundish send}: a problem file's facts, as events. */
@Command(
        name = "send",
        sortOptions = false,
        description = {
            "Publish a problem file's facts as events, for a running service to plan.",
            "Each fact replaces the one with its id; facts that the file does not name stay as they are."
        },
        footerHeading = "%nSettings, from the environment:%n",
        footer = {
            "  TUNDISH_TOPICS_PREFIX   the start of the topics' names (default: tundish.)",
            "  KAFKA_*                 client settings, such as KAFKA_SECURITY_PROTOCOL"
        })
public final class SendCommand implements Callable<Integer> {
    static final String LOCAL_BROKER = Ports.LOOPBACK + ":" + ServerOptions.KAFKA_PORT;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ProblemArgument problemFile;

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            description = "The Kafka to send to (default: KAFKA_BOOTSTRAP_SERVERS, or " + LOCAL_BROKER + ").")
    private @Nullable String bootstrap;

    @Option(
            names = "--shift-to-now",
            description = "Move every time and date, so that the file's \"now\" is the present.")
    private boolean shiftToNow;

    @Override
    public Integer call() throws BadInputException, IOException, InterruptedException {
        Problem read = problemFile.read(spec.commandLine().getErr());
        Problem problem = shiftToNow ? TimeShift.to(Instant.now(), read) : read;
        List<InputEvent> events = InputEvent.allOf(problem);

        Settings settings = Settings.read();
        String servers = bootstrap != null
                ? bootstrap
                : settings.get(Settings.KAFKA_SERVERS).orElse(LOCAL_BROKER);
        String prefix = settings.topicPrefix();
        try (var sender = new EventSender(servers, prefix, settings.kafkaClient())) {
            sender.send(problem.plant().id(), events);
        }

        PrintWriter out = spec.commandLine().getOut();
        out.println("Sent plant " + problem.plant().id() + " to " + servers + ", as of " + problem.now());
        events.stream()
                .collect(Collectors.groupingBy(InputEvent::topic, TreeMap::new, Collectors.counting()))
                .forEach((topic, count) -> out.printf("%8d  %s%n", count, topic.named(prefix)));
        return ExitCode.OK;
    }
}
