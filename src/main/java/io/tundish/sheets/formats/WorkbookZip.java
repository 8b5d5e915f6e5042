package io.tundish.sheets.formats;

import io.tundish.files.BadInputException;
import io.tundish.files.Limits;
import io.tundish.sheets.grid.Grid;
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

/** One pass over a workbook's zip before it is read. It keeps the limit on the unpacked size, and finds the merged cells and hidden rows, which the reader leaves out. */
final class WorkbookZip {
    private static final Pattern MERGE =
            Pattern.compile("<(?:\\w{1,9}:)?mergeCell\\s{1,9}ref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})[\"']");
    private static final Pattern RELATIONSHIP = Pattern.compile("<(?:\\w{1,9}:)?Relationship\\s[^>]{1,1000}>");
    private static final Pattern HIDDEN_ROW = Pattern.compile(
            "<(?:\\w{1,9}:)?row(?=[^>]{0,500}\\shidden=[\"'](?:1|true))[^>]{0,500}\\sr=[\"'](\\d{1,7})[\"']");
    private static final int CHUNK = 1 << 16;

    /** More than the longest match, so that none is lost between two chunks. */
    private static final int OVERLAP = 1100;

    /** What a sheet's XML says besides its values. */
    static final class Markup {
        /** Such as {@code B2:B4}. */
        final Set<String> merges = new HashSet<>();

        final Set<Integer> hiddenRows = new HashSet<>();
        boolean indented;
    }

    private final Map<String, Markup> byFile = new HashMap<>();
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
        Markup markup = byFile.computeIfAbsent(fileName(name), file -> new Markup());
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
            }
            if (text.contains("mergeCell")) {
                MERGE.matcher(text).results().forEach(found -> markup.merges.add(found.group(1)));
            }
            if (text.contains("hidden=\"1") || text.contains("hidden=\"true")) {
                HIDDEN_ROW
                        .matcher(text)
                        .results()
                        .forEach(found -> markup.hiddenRows.add(Integer.valueOf(found.group(1))));
            }
            markup.indented |= text.contains("<is>\n") || text.contains("<is>\r");
            new Grid.Tally().count(0, 3 * markup.merges.size() + markup.hiddenRows.size());
        }
    }

    boolean has(String fileName) {
        return byFile.containsKey(fileName);
    }

    /** Of the sheet with this relationship id. */
    Markup of(String sheetId) {
        return relationships.stream()
                .filter(tag -> tag.replace('\'', '"').contains("Id=\"" + sheetId + "\""))
                .map(tag -> fileName(tag.replaceFirst("(?s).*Target=[\"']([^\"']*).*", "$1")))
                .findFirst()
                .map(byFile::get)
                .orElseGet(Markup::new);
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
