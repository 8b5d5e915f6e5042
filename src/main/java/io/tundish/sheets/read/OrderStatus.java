package io.tundish.sheets.read;

import io.tundish.sheets.columns.Header;
import io.tundish.sheets.grid.Hints;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a word in a status column means for planning. An ERP's own codes mean nothing until the user says so. */
enum OrderStatus {
    OPEN,
    CLOSED,
    UNKNOWN;

    private static final Set<String> OPEN_WORDS = keys("""
            open, new, active, released, confirmed, approved, planned, scheduled, in progress, in process, in production, partial, partly delivered,
            partially delivered, offen, neu, aktiv, freigegeben, bestätigt, in Arbeit, teilgeliefert, باز, فعال""");
    private static final Set<String> CLOSED_WORDS = keys("""
            cancelled, canceled, rejected, deleted, void, closed, complete, completed, delivered, fully delivered, shipped, storniert, abgesagt,
            gelöscht, erledigt, abgeschlossen, geschlossen, geliefert, لغو, لغو شده, بسته""");

    private static Set<String> keys(String words) {
        return Stream.of(words.split(",", -1)).map(Header::key).collect(Collectors.toUnmodifiableSet());
    }

    static OrderStatus of(String text, Hints hints) {
        String key = Header.key(text);
        return CLOSED_WORDS.contains(key) || hints.closed().stream().anyMatch(text::equalsIgnoreCase)
                ? CLOSED
                : OPEN_WORDS.contains(key) ? OPEN : UNKNOWN;
    }
}
