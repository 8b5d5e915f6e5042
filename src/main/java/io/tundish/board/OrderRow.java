package io.tundish.board;

import io.tundish.model.Fulfilment;
import io.tundish.model.Order;
import io.tundish.model.Tonnes;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An order in the table.
 *
 * @param status {@code on-time}, {@code late}, {@code unmet}, or {@code later} if it is due after the horizon and not yet planned in full
 * @param lateTonneDays its late and unmet tonnes, times the days for which they are missing
 */
public record OrderRow(
        String id,
        String grade,
        int widthMm,
        double tonnes,
        LocalDate due,
        @Nullable String group,
        double priority,
        String status,
        @Nullable LocalDate completionDate,
        double lateTonnes,
        double unmetTonnes,
        double lateTonneDays,
        List<Source> sources) {

    /** Tonnes from a sequence, or from stock if that is null. */
    public record Source(@Nullable String sequence, double tonnes) {}

    public static OrderRow of(Fulfilment of) {
        Order order = of.order();
        String status = of.unmetKg() > 0
                ? "unmet"
                : of.lateKg() > 0 ? "late" : of.completion().isEmpty() ? "later" : "on-time";
        return new OrderRow(
                order.id(),
                order.pattern().grade(),
                order.pattern().widthMm(),
                Tonnes.of((double) order.kg()),
                order.due(),
                order.group(),
                order.priority(),
                status,
                of.completion().orElse(null),
                Tonnes.of((double) of.lateKg()),
                Tonnes.of((double) of.unmetKg()),
                Tonnes.of((double) of.lateKgDays()),
                of.allocations().stream()
                        .map(one -> new Source(one.sequence(), Tonnes.of((double) one.kg())))
                        .toList());
    }
}
