package io.tundish.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.model.Cost;
import io.tundish.model.Plan;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plan as a file gives it, with what the file claims about it. */
public record StatedPlan(
        Plan plan, @Nullable Double total, @Nullable Double lowerBound, boolean optimal) {

    /** The claims that the plan's true cost contradicts. */
    public List<String> falseClaims(Cost cost) {
        return new Claims(total, lowerBound, optimal).contradictedBy(cost.total(), "plan");
    }

    /** What a plan or the answer to a heat problem says of itself: the fields {@code status}, {@code lowerBound} and {@code cost}. */
    public record Claims(@Nullable Double total, @Nullable Double lowerBound, boolean optimal) {

        public static Claims read(Fields in) {
            String status = in.orElse("status", in::id, "feasible");
            if (!status.equals("optimal") && !status.equals("feasible")) {
                in.fault("status", Json.quoted(status) + " is neither optimal nor feasible");
            }
            return new Claims(
                    in.optional("cost", name -> in.object(name, cost -> cost.number("total", Double.MAX_VALUE))),
                    in.optional("lowerBound", name -> in.number(name, Double.MAX_VALUE)),
                    status.equals("optimal"));
        }

        /** The start of a result file, with the gap too. */
        public static ObjectNode write(double total, double lowerBound, double gap, boolean optimal) {
            // A bound is rounded down, so that it stays one.
            ObjectNode out = Json.object()
                    .put("status", optimal ? "optimal" : "feasible")
                    .put(
                            "lowerBound",
                            optimal
                                    ? rounded(total, 2, RoundingMode.HALF_UP)
                                    : rounded(lowerBound, 2, RoundingMode.FLOOR))
                    .put("gap", rounded(gap, 4, RoundingMode.CEILING));
            putPart(out, "total", total);
            return out;
        }

        /** Adds an amount to a result's {@code cost}, in cents. */
        public static void putPart(ObjectNode result, String name, double amount) {
            result.withObjectProperty("cost").put(name, rounded(amount, 2, RoundingMode.HALF_UP));
        }

        static BigDecimal rounded(double value, int decimals, RoundingMode mode) {
            return FactWriter.decimal(
                    BigDecimal.valueOf(value).setScale(decimals, mode).doubleValue());
        }

        /** Those that the true cost contradicts. {@code subject} is what makes them, such as "plan". */
        public List<String> contradictedBy(double cost, String subject) {
            List<String> claims = new ArrayList<>();
            double bound = lowerBound == null ? 0 : lowerBound;
            double slack = Cost.slackOf(cost);
            if (total != null && Math.abs(total - cost) > slack) {
                claims.add(Words.format("the %s says it costs %.2f, but it costs %.2f", subject, total, cost));
            }
            if (bound > cost + slack) {
                claims.add(Words.format("the lower bound %.2f is above the %s's cost", bound, subject));
            }
            if (optimal && bound < cost - slack) {
                claims.add("the " + subject + " says optimal, but its lower bound is below its cost");
            }
            return claims;
        }
    }
}
