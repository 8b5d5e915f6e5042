package io.tundish.testing;

import static io.tundish.testing.TundishProcess.JAR;
import static io.tundish.testing.TundishProcess.QUICK_START;
import static io.tundish.testing.TundishProcess.TARGET;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * The JVM's archive of the classes that the service loads, which takes a quarter off each start. Making it costs as much
 * as a few starts, so only CI does.
 */
final class ClassArchive {
    private ClassArchive() {}

    /** The option that uses the archive of this build. The first caller makes it, and those in other test JVMs wait. */
    static synchronized String option() {
        try (FileChannel lock = FileChannel.open(TARGET.resolve("classes.jsa.lock"), CREATE, WRITE)) {
            lock.lock();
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
