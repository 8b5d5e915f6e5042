package io.tundish.stream.intake;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.stream.topics.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Plays days of a plant whose ERP and caster keep their own figures, and tell Tundish of them in one of the usual styles. */
class SenderStylesTest {
    private static final int HEAT = 150;
    private static final Duration STEP = Duration.ofMinutes(15);

    /** Each order has a width of its own, so that all steel of that width is for it. */
    private static final class ErpOrder {
        final int widthMm;
        final int ordered;
        int cast;
        int unplanned;
        int booked;
        boolean cancelled;
        boolean sentAsGone;
        Instant goneAt = Instant.MAX;

        ErpOrder(int widthMm, int ordered) {
            this.widthMm = widthMm;
            this.ordered = ordered;
        }

        boolean isOpen() {
            return !cancelled && booked < ordered;
        }
    }

    private record Style(boolean remaining, boolean byHeat, boolean wholeBooks) {}

    private record Due(Instant at, Runnable step) {}

    private final List<ErpOrder> orders = new ArrayList<>();
    private final List<Due> agenda = new ArrayList<>();
    private final Set<String> begun = new HashSet<>();
    private SplittableRandom random;
    private Style style;
    private PlannedWorks works;

    static Stream<Arguments> stylesAndSeeds() {
        return IntStream.range(0, 8 * Integer.getInteger("seeds", 1))
                .mapToObj(run -> Arguments.of(new Style((run & 1) > 0, (run & 2) > 0, (run & 4) > 0), run));
    }

    @ParameterizedTest
    @MethodSource("stylesAndSeeds")
    void whatIsCastIsWhatWasOrderedAndACancelledOrderGetsNoNewSteel(Style chosen, int seed) {
        style = chosen;
        random = new SplittableRandom(seed);
        works = new PlannedWorks("quantities: '%s', erpBooksBy: '%s'"
                .formatted(style.remaining ? "remaining" : "whole", style.byHeat ? "heat" : "sequence"));
        IntStream.range(0, 5)
                .forEach(index -> orders.add(new ErpOrder(1000 + 100 * index, HEAT * random.nextInt(2, 9))));
        orders.forEach(order -> works.order("" + order.widthMm, order.widthMm, order.ordered, ""));
        ErpOrder doomed = orders.get(random.nextInt(orders.size()));
        later(STEP.multipliedBy(random.nextInt(40)), () -> {
            doomed.cancelled = true;
            changed(doomed);
        });

        for (int step = 1; step <= 3 * 96; step++) {
            works.until(PlannedWorks.START.plus(STEP.multipliedBy(step)));
            while (agenda.stream().anyMatch(due -> !due.at.isAfter(works.now))) {
                Due next = Collections.min(agenda, Comparator.comparing(Due::at));
                agenda.remove(next);
                next.step.run();
            }
            if (style.wholeBooks && step % 30 == 0) {
                sendBook();
            }
            works.last().version().plan().sequences().stream()
                    .filter(sequence -> sequence.start().isBefore(works.now) && begun.add(sequence.id()))
                    .toList()
                    .forEach(this::cast);
        }

        assertThat(works.open()).isEmpty();
        for (ErpOrder order : orders) {
            if (!order.cancelled) {
                assertThat(order.cast)
                        .as("cast of " + order.widthMm)
                        .isBetween(order.ordered, order.ordered + order.unplanned);
            }
        }
    }

    /** A sequence may come out a heat short or long. Its report may be late, repeated, or under an id of the caster's own. */
    private void cast(Sequence planned) {
        ErpOrder order = orders.get((planned.firstPattern().widthMm() - 1000) / 100);
        assertThat(planned.start().minus(STEP))
                .as("steel for an order that is gone")
                .isBefore(order.goneAt);
        int heats = Math.max(1, planned.heats() + List.of(-1, 0, 0, 1).get(random.nextInt(4)));
        order.cast += HEAT * heats;
        order.unplanned += HEAT * Math.max(0, heats - planned.heats());
        Duration length = Duration.between(planned.start(), planned.end());
        int steps = style.byHeat ? heats : 1;
        for (int step = 1; step <= steps; step++) {
            agenda.add(new Due(planned.start().plus(length.multipliedBy(step).dividedBy(steps)), () -> {
                order.booked += HEAT * heats / steps;
                changed(order);
            }));
        }
        Sequence real = new Sequence(
                random.nextInt(3) == 0 ? "own-" + planned.id() : planned.id(),
                planned.caster(),
                planned.start(),
                planned.end(),
                List.of(new Segment(planned.firstPattern(), heats)));
        for (int report = random.nextInt(2); report < 2; report++) {
            agenda.add(new Due(
                    planned.end().plus(STEP.multipliedBy(random.nextInt(6))), () -> works.report("finished", real)));
        }
    }

    /** An ERP that sends whole books deletes nothing, and only leaves an order out of the next book. */
    private void changed(ErpOrder order) {
        if (order.isOpen()) {
            works.order(
                    "" + order.widthMm,
                    order.widthMm,
                    style.remaining ? order.ordered - order.booked : order.ordered,
                    "");
        } else if (!style.wholeBooks && !order.sentAsGone) {
            works.send(Topic.ORDERS, "{id: '" + order.widthMm + "', deleted: true}");
            gone(order);
        }
    }

    private void sendBook() {
        List<ErpOrder> open = orders.stream().filter(ErpOrder::isOpen).toList();
        works.send(
                Topic.ORDERS,
                "{bookAsOf: '%s', count: %d, force: true}".formatted(works.now.plusSeconds(1), open.size()));
        open.forEach(order -> works.order(
                "" + order.widthMm,
                order.widthMm,
                order.ordered - order.booked,
                "asOf: '" + works.now.plusSeconds(1) + "'"));
        orders.stream().filter(order -> !order.isOpen() && !order.sentAsGone).forEach(this::gone);
    }

    private void gone(ErpOrder order) {
        order.sentAsGone = true;
        order.goneAt = works.now;
    }

    private void later(Duration wait, Runnable step) {
        agenda.add(new Due(works.now.plus(wait), step));
    }
}
