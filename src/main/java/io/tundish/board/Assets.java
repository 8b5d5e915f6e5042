package io.tundish.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;

/** The board's own files, as the service serves them. */
public final class Assets {
    private Assets() {}

    /** The text at a path of the site. */
    static String read(String path) {
        try (InputStream in =
                Objects.requireNonNull(Assets.class.getResourceAsStream("/META-INF/resources" + path), path)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String importMap() {
        return read("/index.html").replaceFirst("(?s).*<script type=\"importmap\">(.*?)</script>.*", "$1");
    }

    /** What a content security policy needs to allow that one inline script. */
    public static String importMapHash() {
        try {
            return "'sha256-"
                    + Base64.getEncoder()
                            .encodeToString(MessageDigest.getInstance("SHA-256")
                                    .digest(importMap().getBytes(UTF_8)))
                    + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
