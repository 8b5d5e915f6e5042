package io.tundish.testing;

import static io.tundish.testing.TundishProcess.JAR;
import static io.tundish.testing.TundishProcess.QUICK_START;
import static io.tundish.testing.TundishProcess.TARGET;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * The JVM's archive of the classes that the service loads, which takes a quarter off each start.
 */
final class ClassArchive {
    private ClassArchive() {}

    /** Making it costs as much as a few starts, which a run of chosen tests would not win back. */
    static boolean pays() {
        return System.getProperty("it.test") == null;
    }

    /** The option that uses the archive of this build. The first caller makes it, and the others wait. */
    static synchronized String option() {
        try {
            Path archive =
                    TARGET.resolve("classes-" + Files.getLastModifiedTime(JAR).toMillis() + ".jsa");
            if (Files.notExists(archive)) {
                make(archive);
            }
            return "-XX:SharedArchiveFile=" + archive;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void make(Path archive) throws IOException {
        // The process runs two folders below target/, and a relative path has no spaces to split the options at.
        String options = QUICK_START + " -XX:ArchiveClassesAtExit=../../" + archive.getFileName();
        try (TundishProcess service = TundishProcess.serve(
                Files.createTempDirectory(TARGET, "archiving-"), Map.of(TundishProcess.JVM, options))) {
            service.awaitReady().stop();
        }
    }
}
