package io.tundish.sheets.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.Character.UnicodeScript;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the texts that a CSV file's bytes may be. */
public final class Encodings {
    private static final List<Integer> CODE_PAGES =
            List.of(1252, 1250, 1251, 1256, 1254, 1253, 1257, 1255, 932, 936, 949, 950);
    private static final int SAMPLE = 4096;

    private Encodings() {}

    /** One for a file that shows its encoding, and the Windows code pages for one that does not. */
    public static List<Charset> candidates(byte[] bytes, @Nullable Charset stated) {
        long evenZeros = zeros(bytes, 0);
        long oddZeros = zeros(bytes, 1);
        if (starts(bytes, 0xFF, 0xFE, 0, 0) || starts(bytes, 0, 0, 0xFE, 0xFF)) {
            return List.of(Charset.forName("UTF-32"));
        } else if (starts(bytes, 0xFF, 0xFE) || starts(bytes, 0xFE, 0xFF)) {
            return List.of(StandardCharsets.UTF_16);
        } else if (starts(bytes, 0xEF, 0xBB, 0xBF)) {
            return List.of(UTF_8);
        } else if (stated != null) {
            return List.of(stated);
        } else if (Math.max(evenZeros, oddZeros) > Math.min(bytes.length, SAMPLE) / 20) {
            return List.of(oddZeros > evenZeros ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        return decode(bytes, UTF_8).isPresent()
                ? List.of(UTF_8)
                : CODE_PAGES.stream()
                        .map(page -> Charset.forName("windows-" + page))
                        .toList();
    }

    public static Optional<String> decode(byte[] bytes, Charset charset) {
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return Optional.of(text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (CharacterCodingException notThisOne) {
            return Optional.empty();
        }
    }

    /** Whether it is Latin text with some accents. Bytes of another alphabet, read in a Latin code page, are nearly all accents. */
    static boolean isAccented(String text) {
        long accents = text.chars().filter(c -> c > 127).count();
        return text.chars()
                        .allMatch(c -> c < 128 || (Character.isLetter(c) && UnicodeScript.of(c) == UnicodeScript.LATIN))
                && accents
                        <= text.chars()
                                .filter(c -> c < 128 && Character.isLetter(c))
                                .count();
    }

    private static long zeros(byte[] bytes, int parity) {
        return IntStream.range(0, Math.min(bytes.length, SAMPLE))
                .filter(i -> i % 2 == parity && bytes[i] == 0)
                .count();
    }

    public static boolean starts(byte[] bytes, int... mark) {
        return bytes.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
    }
}
