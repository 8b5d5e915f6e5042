package io.tundish.testing.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.testing.Tools;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** A server's folder, outside the checkout so that any user can reach it. A small one is a file system of its own, and can be filled. */
public final class Disk implements AutoCloseable {
    public final Path folder;

    private final boolean small;

    public Disk(boolean small) throws IOException {
        this.small = small;
        if (small) {
            Tools.require(Tools.isRoot(), "the right to mount a file system, as root has");
        }
        folder = Files.createTempDirectory("tundish-server-");
        if (small) {
            Tools.run("mount", "-t", "tmpfs", "-o", "size=600m", "disk", folder.toString());
        }
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    }

    /** Takes all the space that is left. Call it again to take what the server has freed since. */
    public void fill() throws IOException {
        assertThat(small).isTrue();
        try (OutputStream filler =
                Files.newOutputStream(folder.resolve("filler"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            byte[] block = new byte[1 << 20];
            assertThatThrownBy(() -> {
                        while (true) {
                            filler.write(block);
                        }
                    })
                    .hasMessageContaining("No space");
        }
    }

    public void free() throws IOException {
        Files.delete(folder.resolve("filler"));
    }

    @Override
    public void close() {
        if (small) {
            Tools.run("umount", "--lazy", folder.toString());
        }
        Tools.run("rm", "-rf", folder.toString());
    }
}
