package io.tundish.sheets.read;

import io.tundish.files.Json;

/** How a fault names its way out: as a flag for a file, or as a setting for a topic. */
public interface Remedies {
    Remedies FLAGS = new Remedies() {
        @Override
        public String choose(String option, String value) {
            return "--" + option + " " + value;
        }

        @Override
        public String ignore(Header.Found column) {
            return "--map " + Json.quoted(column.title() + "=ignore");
        }
    };

    /** What gives an option this value. */
    String choose(String option, String value);

    /** What keeps a column from being read. */
    String ignore(Header.Found column);
}
