package io.tundish.sheets.write;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;

/** A value to be written. Text is always written as text. */
public sealed interface OutCell {
    /** As a CSV file has it. */
    String text();

    /** A name or a sentence. */
    record Text(String text) implements OutCell {}

    /** A number. */
    record Amount(BigDecimal value) implements OutCell {
        @Override
        public String text() {
            return value.stripTrailingZeros().toPlainString();
        }
    }

    /** A date. */
    record Day(LocalDate date) implements OutCell {
        @Override
        public String text() {
            return date.toString();
        }
    }

    /** A time on the plant's clock. */
    record WallTime(LocalDateTime time) implements OutCell {
        @Override
        public String text() {
            return time.toString().replace('T', ' ');
        }
    }

    static OutCell of(String text) {
        return new Text(text);
    }

    static OutCell of(double number, int decimals) {
        return new Amount(BigDecimal.valueOf(number).setScale(decimals, RoundingMode.HALF_UP));
    }

    /** The hour that the clocks repeat gets its offset, and so is text. */
    static OutCell of(Instant time, ZoneId zone) {
        OffsetDateTime local = OffsetDateTime.ofInstant(time, zone);
        return zone.getRules().getValidOffsets(local.toLocalDateTime()).size() > 1
                ? of(local.toString().replace('T', ' '))
                : new WallTime(local.toLocalDateTime());
    }
}
