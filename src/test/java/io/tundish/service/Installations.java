package io.tundish.service;

import io.tundish.embedded.EmbeddedServices;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives a test a new installation that it starts itself. All are on one broker and one PostgreSQL. */
final class Installations implements ParameterResolver {
    private static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(Installations.class);
    private static final AtomicInteger COUNT = new AtomicInteger();

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Installation.class;
    }

    @Override
    public Installation resolveParameter(ParameterContext parameter, ExtensionContext context) {
        ExtensionContext.Store shared = context.getRoot().getStore(NAMESPACE);
        EmbeddedServices services = shared.computeIfAbsent("services", key -> services(), EmbeddedServices.class);
        return context.getStore(NAMESPACE)
                .computeIfAbsent(
                        "own", key -> new Installation(services, "own" + COUNT.incrementAndGet()), Installation.class);
    }

    private static EmbeddedServices services() {
        try {
            return EmbeddedServices.start(
                    Files.createTempDirectory(Path.of("target").toAbsolutePath(), "services-"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
