package io.tundish.cli.server;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. Shutdown hooks cannot do that job: they run all at once, so the
 * broker would go before the service, and the exit code would not be 0.
 */
final class Signals {
    private Signals() {}

    /** Completes at the first signal. A second one ends the process at once. */
    static CompletableFuture<Void> stopRequest() {
        var request = new CompletableFuture<Void>();
        Runnable onSignal = () -> {
            if (request.isDone()) {
                Runtime.getRuntime().halt(1);
            }
            Notices.say("Stopping ...");
            request.complete(null);
        };
        for (String name : List.of("INT", "TERM", "HUP")) {
            handle(name, onSignal);
        }
        return request;
    }

    /** By reflection, since javac's warning about this class cannot be turned off. It has no successor in the JDK. */
    private static void handle(String name, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            var run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance(name),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
        } catch (ReflectiveOperationException e) {
            // As under -Xrs, or with a signal that the system lacks.
            System.err.println("tundish: SIG" + name + " will not stop Tundish in order: " + e);
        }
    }
}
