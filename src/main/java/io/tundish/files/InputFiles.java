package io.tundish.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Opens the files that users name. */
public final class InputFiles {
    private InputFiles() {}

    public static boolean hasExtension(Path file, String... extensions) {
        return Arrays.stream(extensions)
                .anyMatch(extension -> file.toString().toLowerCase(Locale.ROOT).endsWith("." + extension));
    }

    /** A fault does not name the file. A pipe has no size, so the limit is also kept while reading. */
    public static byte[] bytes(Path file, int most) throws BadInputException {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) <= most) {
                byte[] bytes = in.readNBytes(most + 1);
                if (bytes.length <= most) {
                    return bytes;
                }
            }
            throw new BadInputException("is larger than the limit of " + (most >> 20) + " MiB");
        } catch (NoSuchFileException missing) {
            throw new BadInputException("no such file");
        } catch (AccessDeniedException denied) {
            throw new BadInputException("no permission to read it");
        } catch (IOException unreadable) {
            throw new BadInputException("cannot be read: " + unreadable.getMessage());
        }
    }
}
