package io.tundish.stream.sources;

import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.Remedies;
import io.tundish.sheets.grid.Hints;
import io.tundish.stream.sources.forms.SchemaRegistry;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings {@code tundish.sources.NAME.*} of one source.
 *
 * @param plant null if {@code plantColumn} is given
 * @param columns the columns of each field that the user has named; none for a field that is not to be read
 * @param closedWhen for each column, the values that mean that the row is closed
 * @param unit of a quantity whose row and column name give none; empty for tonnes
 * @param zone of the times that name none
 */
public record SourceSettings(
        String name,
        String topic,
        SourceFacts facts,
        @Nullable String plant,
        @Nullable String plantColumn,
        Map<String, List<String>> columns,
        Map<String, List<String>> closedWhen,
        boolean keyIsId,
        String unit,
        @Nullable ZoneId zone,
        Hints hints,
        SchemaRegistry.@Nullable Address registry)
        implements Remedies {
    static final String PREFIX = "tundish.sources.";

    /** As a field's column: there is none. */
    static final String NO_COLUMN = "-";

    /** The full name of one of its settings. */
    String setting(String option) {
        return PREFIX + name + "." + option;
    }

    @Override
    public String choose(String option, String value) {
        return setting(option) + "=" + value;
    }

    @Override
    public String ignore(Header.Found column) {
        return choose("columns." + column.column().field(), NO_COLUMN);
    }
}
