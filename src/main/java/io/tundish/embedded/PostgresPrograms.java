package io.tundish.embedded;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs for this machine, unpacked from the class path into one data folder. */
final class PostgresPrograms {
    private static final RetryPolicy<Boolean> UNTIL_ENDED = RetryPolicy.<Boolean>builder()
            .handleIf((ended, failure) -> Boolean.FALSE.equals(ended))
            .withDelay(Duration.ofMillis(50))
            .withMaxDuration(Duration.ofSeconds(30))
            .withMaxRetries(-1)
            .build();

    private final Path folder;

    PostgresPrograms(Path folder) {
        this.folder = folder;
    }

    String path(String program) {
        return folder.resolve("bin").resolve(program).toString();
    }

    /** Unpacks the programs, unless a whole copy of the same archive is there. */
    void install() throws IOException {
        // Written last, so that a copy cut short is made again.
        Path checksumFile = folder.resolve("archive.crc32");
        String checksum = checksum();
        if (Files.exists(checksumFile) && Files.readString(checksumFile).equals(checksum)) {
            return;
        }
        Files.deleteIfExists(checksumFile);
        FileTree.delete(folder);
        try (var tar = new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive())))) {
            for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                unpack(entry, tar);
            }
        }
        Files.writeString(checksumFile, checksum);
    }

    /**
     * Ends whatever still runs from this copy. The copy serves one locked data folder, so such a process was left by an
     * earlier run. Going by the program, not by a stored process id, never hits another process that has reused the id.
     */
    void stopLeftoverProcesses() {
        running().forEach(ProcessHandle::destroy);
        if (!awaitEnded()) {
            running().forEach(ProcessHandle::destroyForcibly);
            if (!awaitEnded()) {
                throw new StartFailure("a PostgreSQL from an earlier run will not stop: processes " + running());
            }
        }
    }

    private boolean awaitEnded() {
        return Failsafe.with(UNTIL_ENDED).get(() -> running().isEmpty());
    }

    private List<ProcessHandle> running() {
        String prefix = folder.resolve("bin") + "/";
        return ProcessHandle.allProcesses()
                .filter(process -> commandOf(process).startsWith(prefix))
                .toList();
    }

    /** The process's program, or nothing for one that has ended. */
    static String commandOf(ProcessHandle process) {
        var info = process.info();
        return info.command().or(info::commandLine).orElse("");
    }

    private void unpack(TarArchiveEntry entry, InputStream content) throws IOException {
        Path target = folder.resolve(entry.getName()).normalize();
        if (!target.startsWith(folder)) {
            throw new IOException("the PostgreSQL archive holds a path outside its folder: " + entry.getName());
        }
        if (entry.isDirectory()) {
            return;
        }
        Files.createDirectories(target.resolveSibling(""));
        if (entry.isSymbolicLink()) {
            Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
        } else if (entry.isLink()) {
            Files.createLink(target, folder.resolve(entry.getLinkName()));
        } else {
            Files.copy(content, target);
            Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }

    private static String checksum() throws IOException {
        try (var in = new CheckedInputStream(archive(), new CRC32())) {
            in.transferTo(OutputStream.nullOutputStream());
            return Long.toHexString(in.getChecksum().getValue());
        }
    }

    private static InputStream archive() {
        String os = System.getProperty("os.name");
        String arch = System.getProperty("os.arch");
        String system =
                switch (os) {
                    case "Linux" -> "linux";
                    case "Mac OS X" -> "darwin";
                    default -> os;
                };
        String processor =
                switch (arch) {
                    case "amd64" -> "x86_64";
                    case "aarch64" -> "arm_64";
                    default -> arch;
                };
        InputStream archive =
                PostgresPrograms.class.getResourceAsStream("/postgres-" + system + "-" + processor + ".txz");
        if (archive == null) {
            throw new StartFailure("there is no embedded PostgreSQL for " + os + " on " + arch
                    + "; name your own with QUARKUS_DATASOURCE_JDBC_URL");
        }
        return archive;
    }
}
