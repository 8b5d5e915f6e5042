package io.tundish.stream.intake;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import io.tundish.facts.FactKind;
import io.tundish.facts.MassUnits;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the habits of ERPs and of Kafka Connect that a plain event may have. */
final class ErpFields {
    private static final int KG_DECIMALS = 3;

    private ErpFields() {}

    /** By Tundish's own field, or by the one that Debezium adds to a flattened row, whose value is text. */
    static boolean isDeletion(Fields in) {
        boolean deleted = in.orElse("deleted", in::flag, false);
        if (!in.has("__deleted")) {
            return deleted;
        }
        String marked = in.value("__deleted").asText().toLowerCase(Locale.ROOT);
        if (!marked.equals("true") && !marked.equals("false")) {
            in.fault("__deleted", Json.quoted(marked) + " is not true or false");
        }
        return deleted || marked.equals("true");
    }

    /**
     * Has {@code tonnes} read in tonnes, whatever the {@code unit}. Below zero is read as zero: an ERP gets there by delivering
     * too much, and to reject the event would leave the old quantity standing.
     */
    static void readQuantity(Fields in, boolean deleted) {
        boolean hasUnit = in.has("unit") && !in.value("unit").asText().isBlank();
        JsonNode quantity = in.value("tonnes");
        if (deleted || !quantity.isNumber() || !Double.isFinite(quantity.asDouble())) {
            return;
        }
        Optional<Integer> power = hasUnit ? MassUnits.power(in.value("unit").asText()) : Optional.of(0);
        if (power.isEmpty()) {
            in.fault("unit", Json.quoted(in.value("unit").asText()) + " is not a known unit of weight; use T or KG");
        } else if (quantity.asDouble() < 0) {
            in.replace("tonnes", IntNode.valueOf(0));
        } else if (power.get() != 0) {
            in.replace(
                    "tonnes",
                    DecimalNode.valueOf(BigDecimal.valueOf(quantity.asDouble())
                            .scaleByPowerOfTen(power.get())
                            .setScale(KG_DECIMALS, RoundingMode.HALF_UP)));
        }
    }

    /** Why a fact that has been read is probably not what the sender meant; null if nothing says so. */
    static @Nullable String doubt(FactKind kind, Fields in) {
        if (kind != FactKind.ORDER && kind != FactKind.OUTAGE) {
            return null;
        }
        List<String> unread = in.unasked();
        if (kind == FactKind.ORDER) {
            return unread.stream().anyMatch("status"::equalsIgnoreCase)
                    ? "its field status is not read, so it is planned whatever that says. To close an order, send it with \"deleted\": true"
                    : null;
        }
        String reach = Stream.of(
                        in.has("caster") || in.has("station") ? "" : "no caster, so it stops every caster",
                        in.has("to") ? "" : "no to, so it never ends")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", and "));
        return unread.isEmpty() || reach.isEmpty()
                ? null
                : "it has the unknown field " + Json.quoted(unread.get(0)) + " and " + reach
                        + ". If that field was meant to limit it, correct its name";
    }
}
