package io.tundish.sheets.grid;

import io.tundish.files.BadInputException;
import io.tundish.files.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** One pass over a workbook's zip before it is read. It keeps the limit on the unpacked size, and finds the merged cells, which the reader leaves out. */
final class WorkbookZip {
    private static final Pattern MERGE =
            Pattern.compile("<(?:\\w{1,9}:)?mergeCell\\s{1,9}ref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})[\"']");
    private static final Pattern RELATIONSHIP = Pattern.compile("<(?:\\w{1,9}:)?Relationship\\s[^>]{1,1000}>");
    private static final int CHUNK = 1 << 16;

    /** More than the longest match, so that none is lost between two chunks. */
    private static final int OVERLAP = 1100;

    private final Map<String, Set<String>> mergesByFile = new HashMap<>();
    private final Set<String> relationships = new HashSet<>();
    private long unpacked;

    WorkbookZip(byte[] bytes) throws IOException, BadInputException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    scan(entry.getName(), in);
                }
            }
        }
    }

    /** The sizes that a zip states may be false, so the bytes are counted. */
    private void scan(String name, InputStream in) throws IOException, BadInputException {
        String text = "";
        for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
            unpacked += chunk.length;
            if (unpacked > Limits.UNPACKED_BYTES) {
                throw new BadInputException(
                        "unpacks to more than the limit of " + (Limits.UNPACKED_BYTES >> 20) + " MiB");
            }
            text = text.substring(Math.max(0, text.length() - OVERLAP))
                    + new String(chunk, StandardCharsets.ISO_8859_1);
            if (name.endsWith("workbook.xml.rels")) {
                RELATIONSHIP.matcher(text).results().map(MatchResult::group).forEach(relationships::add);
            } else if (text.contains("mergeCell")) {
                Set<String> merges = mergesByFile.computeIfAbsent(fileName(name), file -> new HashSet<>());
                MERGE.matcher(text).results().forEach(found -> merges.add(found.group(1)));
                new Grid.Tally().count(0, 3 * merges.size());
            }
        }
    }

    /** The ranges, such as {@code B2:B4}, of the sheet with this relationship id. */
    Set<String> merges(String sheetId) {
        return relationships.stream()
                .filter(tag -> tag.replace('\'', '"').contains("Id=\"" + sheetId + "\""))
                .map(tag -> fileName(tag.replaceFirst("(?s).*Target=[\"']([^\"']*).*", "$1")))
                .findFirst()
                .map(file -> mergesByFile.getOrDefault(file, Set.of()))
                .orElse(Set.of());
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
