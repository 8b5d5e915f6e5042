package io.tundish.sheets;

import java.util.List;

/** A table to be written. */
record OutTable(String name, List<String> header, List<List<OutCell>> rows) {}
