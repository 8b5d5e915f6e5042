package io.tundish.solver.basis;

import com.google.ortools.Loader;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Loads OR-Tools' native libraries, once and in the background. Its own loader leaves 69 MB in the temporary folder
 * until a clean exit; this one deletes the files as soon as they are mapped.
 */
public final class Natives {
    private static final long PAUSE_MILLIS = 5;
    private static final CompletableFuture<Boolean> LOADED = CompletableFuture.supplyAsync(Natives::load, job -> {
        // Not a daemon, so that an exit does not cut it off between unpacking and deleting.
        Thread loader = new Thread(job, "solver-natives");
        loader.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Threads.join(loader)));
    });

    private Natives() {}

    /** Starts the loading, and tells whether it has already succeeded. */
    public static boolean ready() {
        return LOADED.getNow(false);
    }

    /** Waits for the libraries. False if the budget ends first, or if they cannot be loaded on this machine. */
    public static boolean await(Budget budget) {
        while (!LOADED.isDone() && !budget.over()) {
            java.util.concurrent.locks.LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
        }
        return ready();
    }

    private static boolean load() {
        String folder = "ortools-" + Platform.RESOURCE_PREFIX + "/";
        String library = System.mapLibraryName("jniortools");
        try {
            URL url = Loader.class.getClassLoader().getResource(folder + library);
            if (url != null && url.openConnection() instanceof JarURLConnection jar) {
                jar.setUseCaches(false);
                unpackAndLoad(jar, folder, library);
            } else {
                Loader.loadNativeLibraries();
            }
            return true;
        } catch (IOException | RuntimeException | LinkageError failure) {
            System.getLogger(Natives.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "OR-Tools could not be loaded, so plans come from the local search alone and allocation is not exact. It needs glibc, "
                                    + "and 70 MB in a temporary folder that allows programs (-Djava.io.tmpdir=DIR): "
                                    + failure);
            return false;
        }
    }

    private static void unpackAndLoad(JarURLConnection connection, String folder, String library) throws IOException {
        Path unpacked = Files.createTempDirectory("tundish-ortools");
        List<Path> files = new ArrayList<>();
        try (JarFile jar = connection.getJarFile()) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().startsWith(folder) && !entry.isDirectory()) {
                    Path file = unpacked.resolve(
                            entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
                    files.add(file);
                    try (InputStream bytes = jar.getInputStream(entry)) {
                        Files.copy(bytes, file);
                    }
                }
            }
            System.load(unpacked.resolve(library).toAbsolutePath().toString());
        } finally {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
            Files.delete(unpacked);
        }
    }
}
