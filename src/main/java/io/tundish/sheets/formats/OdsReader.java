package io.tundish.sheets.formats;

import io.tundish.files.BadInputException;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Reads an OpenDocument spreadsheet from its XML, which has both a number and the text that it is shown as, with its unit. */
final class OdsReader {
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final int MOST_COLUMNS = 16_384;

    private final XMLStreamReader xml;
    private final Grid.Tally tally = new Grid.Tally();
    private final NumberFormats formats = new NumberFormats();

    private OdsReader(XMLStreamReader xml) {
        this.xml = xml;
    }

    static List<Grid> read(String file, byte[] bytes) throws IOException, XMLStreamException, BadInputException {
        XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (ZipFile zip = ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                        .get();
                InputStream content = zip.getInputStream(zip.getEntry("content.xml"))) {
            return new OdsReader(parsers.createXMLStreamReader(content)).sheets(file);
        }
    }

    private List<Grid> sheets(String file) throws XMLStreamException, BadInputException {
        List<Grid> grids = new ArrayList<>();
        Set<String> hiddenStyles = new HashSet<>();
        String style = "";
        while (nextWithin("document-content")) {
            if (is("style")) {
                style = attribute("name");
            } else if (is("table-properties") && attribute("display").equals("false")) {
                hiddenStyles.add(style);
            } else if (is("table") && !hiddenStyles.contains(attribute("style-name"))) {
                String name = attribute("name");
                grids.add(rows().build(file, name, Grid.USUAL_DAY_ZERO));
            }
        }
        return grids;
    }

    private SheetBuilder rows() throws XMLStreamException, BadInputException {
        SheetBuilder rows = new SheetBuilder(tally);
        int number = 1;
        while (nextWithin("table")) {
            if (is("table-row")) {
                int times = count("number-rows-repeated");
                boolean hidden = attribute("visibility").matches("collapse|filter");
                List<Cell> cells = cells(rows, number);
                for (int copy = 0; copy < times && !cells.isEmpty(); copy++) {
                    rows.row(number + copy, cells, hidden);
                }
                number = Math.addExact(number, times);
            }
        }
        return rows;
    }

    /** Up to the last that is filled. */
    private List<Cell> cells(SheetBuilder rows, int number) throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        int column = 0;
        while (nextWithin("table-row")) {
            if (is("table-cell") || is("covered-table-cell")) {
                int next = Math.min(MOST_COLUMNS, column + count("number-columns-repeated"));
                rows.merge(number, number + count("number-rows-spanned") - 1, column);
                Cell cell = is("table-cell") ? cell() : Cell.EMPTY;
                while (!cell.isEmpty() && cells.size() < next) {
                    cells.add(cells.size() < column ? Cell.EMPTY : cell);
                }
                column = next;
            }
        }
        return cells;
    }

    private Cell cell() throws XMLStreamException {
        String type = Objects.requireNonNullElse(xml.getAttributeValue(OFFICE, "value-type"), "");
        String formula = attribute("formula");
        String value = attribute(type.matches("date|time|boolean") ? type + "-value" : "value");
        String shown = text();
        if (type.matches("float|percentage|currency")
                && value.matches("[-+\\d.]{1,40}([eE][-+]?\\d{1,2})?")
                && !shown.startsWith("#")) {
            return formats.cell(new BigDecimal(value), shown.matches("0\\d+") ? "0".repeat(shown.length()) : "")
                    .withUnit(NumberFormats.unitIn(shown.replaceAll("E[+-]\\d", "")));
        } else if (type.equals("time")) {
            return formats.cell(BigDecimal.valueOf(Duration.parse(value).toSeconds() / 86_400.0), "");
        } else if (type.matches("date|boolean")) {
            return Cell.of(value.matches("\\d{4}-\\d\\d-\\d\\d") ? value + "T00:00" : value);
        }
        return type.isEmpty() && shown.isEmpty() && !formula.isEmpty()
                ? new Cell("=" + formula, null, true)
                : Cell.of(shown);
    }

    /** The cell's paragraphs, without its comment. */
    private String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int event = xml.next();
                !(event == XMLStreamConstants.END_ELEMENT && is("table-cell"));
                event = xml.next()) {
            if (event == XMLStreamConstants.CHARACTERS) {
                text.append(xml.getText());
            } else if (event == XMLStreamConstants.START_ELEMENT && is("annotation")) {
                while (nextWithin("annotation")) {
                    // It is no part of the value.
                }
            } else if (event == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().matches("p|s|tab|line-break")) {
                text.append(' ');
            }
        }
        return text.toString().strip();
    }

    /** Moves to the next element's start; false at the end of the parent. */
    private boolean nextWithin(String parent) throws XMLStreamException {
        int event = xml.next();
        while (event != XMLStreamConstants.START_ELEMENT && !(event == XMLStreamConstants.END_ELEMENT && is(parent))) {
            event = xml.next();
        }
        return event == XMLStreamConstants.START_ELEMENT;
    }

    private boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    private String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private int count(String name) {
        return attribute(name).matches("[1-9]\\d{0,7}") ? Integer.parseInt(attribute(name)) : 1;
    }
}
