package io.tundish.cli.server;

import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.runtime.util.ExceptionUtil;
import io.smallrye.config.ConfigValidationException;
import io.tundish.cli.common.ExitCode;
import io.tundish.embedded.StartFailure;
import io.tundish.files.BadInputException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;

/** Boots the service in this process, and runs it until it is asked to stop. */
@Singleton
@Unremovable
final class QuarkusService implements QuarkusApplication {
    /** What the calling thread does while the service is up. The service outlives it, unless it fails. */
    interface Task {
        void run() throws Exception;
    }

    /** Static, as Quarkus makes the instance itself; it boots once in a process. */
    private static volatile Task whileUp = () -> {};

    private static volatile CompletableFuture<Void> stopRequest = new CompletableFuture<>();

    private static final Logger MESSAGING_LOG = Logger.getLogger("io.smallrye.reactive.messaging.provider");
    private static final Logger KAFKA_LOG = Logger.getLogger("io.smallrye.reactive.messaging.kafka");

    /** Returns the exit code once the service has stopped. */
    static int runUntil(CompletableFuture<Void> stop, Map<String, String> settings, Task task)
            throws BadInputException, IOException {
        // This report is a stack trace of a failure to start, which is then thrown and told in one line.
        MESSAGING_LOG.setFilter(record -> !String.valueOf(record.getMessage()).startsWith("SRMSG00230"));
        // The group's offsets only serve lag tools, and a commit of them fails in every rebalance.
        KAFKA_LOG.setFilter(record -> !String.valueOf(record.getMessage()).startsWith("SRMSG18259"));
        settings.forEach(QuarkusService::override);
        stopRequest = stop;
        whileUp = () -> {
            if (!stop.isDone()) {
                task.run();
            }
            var unused = stop.thenRun(() -> Quarkus.asyncExit(ExitCode.OK));
        };
        var exitCode = new CompletableFuture<Integer>();
        Quarkus.run(QuarkusService.class, (code, failure) -> {
            if (failure == null) {
                exitCode.complete(code);
            } else {
                exitCode.completeExceptionally(failure);
            }
        });
        try {
            return exitCode.getNow(ExitCode.FAILED);
        } catch (CompletionException e) {
            Throwable cause = ExceptionUtil.getRootCause(e);
            if (cause instanceof CancellationException && stop.isDone()) {
                return ExitCode.OK;
            }
            if (cause instanceof ConfigurationException || cause instanceof ConfigValidationException) {
                throw new BadInputException(String.valueOf(cause.getMessage()).strip());
            }
            throw new IOException("the service failed: " + StartFailure.reason(e), e);
        }
    }

    static boolean isStoppedWithin(long millis) {
        return stopRequest
                .thenApply(done -> true)
                .completeOnTimeout(false, millis, TimeUnit.MILLISECONDS)
                .join();
    }

    private static void override(String name, String value) {
        System.setProperty(name, value);
        if (name.startsWith("kafka.")) {
            // Quarkus also looks these up by their variable's name, where the environment would win.
            System.setProperty(name.toUpperCase(Locale.ROOT).replace('.', '_'), value);
        }
    }

    @Override
    public int run(String... args) throws Exception {
        whileUp.run();
        Quarkus.waitForExit();
        return ExitCode.OK;
    }
}
