package io.tundish.sheets.formats;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.sheets.grid.Encodings;
import io.tundish.sheets.grid.Grid;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Knows a workbook's format by its first bytes, since ERPs call all of them .xls, and reads its visible sheets. */
public final class Workbooks {
    private static final int HEAD_BYTES = 4096;
    private static final Pattern HTML = Pattern.compile(
            "(?is)[^<\\w]{0,99}<(?:!doctype html|html|head|body|table|meta|style|div|!--|\\?xml.*<html).*");

    private Workbooks() {}

    /** False for plain text, which is read as CSV. */
    public static boolean isOne(byte[] bytes) throws BadInputException {
        String head = head(bytes);
        if (head.startsWith("MIME-Version:") || (head.contains("<?xml") && head.contains("<Workbook"))) {
            throw new BadInputException("is a web archive or an XML spreadsheet; open it and save it as .xlsx");
        }
        return isCompound(bytes) || isZip(bytes) || HTML.matcher(head).matches();
    }

    public static List<Grid> read(String file, byte[] bytes) throws BadInputException {
        return read(file, bytes, null);
    }

    /** A formula gives its saved result, and a merged cell's value fills its first column. {@code encoding} is for a page that names none. */
    public static List<Grid> read(String file, byte[] bytes, @Nullable Charset encoding) throws BadInputException {
        try {
            if (!isZip(bytes)) {
                return isCompound(bytes) ? XlsReader.read(file, bytes) : HtmlReader.read(file, bytes, encoding);
            }
            WorkbookZip archive = new WorkbookZip(bytes);
            return archive.has("content.xml") ? OdsReader.read(file, bytes) : XlsxReader.read(file, bytes, archive);
        } catch (IOException | XMLStreamException | RuntimeException unreadable) {
            throw new BadInputException("is not " + (isZip(bytes) ? "an .xlsx" : "a") + " workbook, or is damaged: "
                    + Json.quoted(String.valueOf(unreadable.getMessage())));
        }
    }

    /** Without the zeros of UTF-16. */
    private static String head(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
    }

    private static boolean isCompound(byte[] bytes) {
        return Encodings.starts(bytes, 0xD0, 0xCF, 0x11, 0xE0);
    }

    private static boolean isZip(byte[] bytes) {
        return Encodings.starts(bytes, 'P', 'K', 3, 4);
    }
}
