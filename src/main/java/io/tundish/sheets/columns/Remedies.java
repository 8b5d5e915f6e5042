package io.tundish.sheets.columns;

import io.tundish.sheets.grid.Wording;

/** How a fault names its way out: in its {@link Wording} for a file, or as a setting for a topic. */
public interface Remedies {
    static Remedies of(Wording wording) {
        return new Remedies() {
            @Override
            public String choose(String option, String value) {
                return wording.choose(option, value);
            }

            @Override
            public String ignore(Header.Found column) {
                return wording.map(column.title(), Wording.IGNORE);
            }
        };
    }

    /** What gives an option this value. */
    String choose(String option, String value);

    /** What keeps a column from being read. */
    String ignore(Header.Found column);
}
