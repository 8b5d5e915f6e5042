package io.tundish.cli;

import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.tundish.embedded.StartFailure;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Boots the service in this process, and runs it until it is asked to stop. */
@Singleton
@Unremovable
final class QuarkusService implements QuarkusApplication {
    /** Static, as Quarkus makes the instance itself; it boots once in a process. */
    private static volatile Runnable whenStarted = () -> {};

    /** Returns the exit code once the service has stopped. */
    static int runUntil(CompletableFuture<Void> stop, Map<String, String> settings, Runnable started) {
        settings.forEach(System::setProperty);
        whenStarted = () -> {
            if (!stop.isDone()) {
                started.run();
            }
            var unused = stop.thenRun(() -> Quarkus.asyncExit(0));
        };
        var exitCode = new CompletableFuture<Integer>();
        Quarkus.run(QuarkusService.class, (code, failure) -> {
            if (failure == null) {
                exitCode.complete(code);
            } else {
                exitCode.completeExceptionally(failure);
            }
        });
        if (exitCode.isCompletedExceptionally()) {
            throw new StartFailure(
                    "the service did not start",
                    exitCode.handle((code, failure) -> failure).join());
        }
        return exitCode.getNow(1);
    }

    @Override
    public int run(String... args) {
        whenStarted.run();
        Quarkus.waitForExit();
        return 0;
    }
}
