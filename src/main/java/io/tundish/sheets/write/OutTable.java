package io.tundish.sheets.write;

import java.util.List;

/** A table to be written. */
public record OutTable(String name, List<String> header, List<List<OutCell>> rows) {}
