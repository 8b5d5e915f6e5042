package io.tundish.stream.sources.forms;

import java.util.List;

/** The named values of a record's key or value. A value is only converted when it is asked for. */
public interface SourceRow {
    List<String> columns();

    ColumnValue get(String column);

    boolean has(String column);
}
