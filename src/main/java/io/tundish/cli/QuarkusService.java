package io.tundish.cli;

import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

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

    /**
     * Returns the exit code once the service has stopped.
     *
     * @throws CompletionException if the service did not start or the task failed
     */
    static int runUntil(CompletableFuture<Void> stop, Map<String, String> settings, Task task) {
        settings.forEach(QuarkusService::override);
        whileUp = () -> {
            if (!stop.isDone()) {
                task.run();
            }
            var unused = stop.thenRun(() -> Quarkus.asyncExit(Tundish.OK));
        };
        var exitCode = new CompletableFuture<Integer>();
        Quarkus.run(QuarkusService.class, (code, failure) -> {
            if (failure == null) {
                exitCode.complete(code);
            } else {
                exitCode.completeExceptionally(failure);
            }
        });
        return exitCode.getNow(Tundish.FAILED);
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
        return Tundish.OK;
    }
}
