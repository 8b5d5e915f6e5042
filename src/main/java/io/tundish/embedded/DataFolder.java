package io.tundish.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The folder that holds the embedded services' data, locked against other processes for as long as it is open. */
public final class DataFolder implements AutoCloseable {
    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Makes the folder if need be, and locks it. The system frees the lock when the process dies. */
    public static DataFolder open(Path path) {
        try {
            Path root = Files.createDirectories(path).toRealPath();
            Files.createDirectories(root.resolve("logs"));
            var lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new StartFailure("the data folder " + root
                        + " is in use by another Tundish; stop that one, or choose another folder with --data");
            }
            return new DataFolder(root, lock);
        } catch (IOException e) {
            throw new StartFailure("cannot use " + path + " as the data folder", e);
        }
    }

    public Path root() {
        return root;
    }

    public Path log(String name) {
        return root.resolve("logs").resolve(name + ".log");
    }

    /** Throws away every topic and the database. For use before the services start. */
    public void erase() {
        try {
            FileTree.delete(kafka());
            EmbeddedPostgres.erase(this);
        } catch (IOException e) {
            throw new StartFailure("cannot empty " + root, e);
        }
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    Path postgres() {
        return root.resolve("postgres");
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
