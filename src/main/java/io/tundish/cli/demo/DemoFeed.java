package io.tundish.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.model.Material;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Supply;
import io.tundish.model.Tonnes;
import io.tundish.stream.intake.InputEvent;
import io.tundish.stream.topics.Topic;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** The life of the demo's plant: a seeded round of mishaps and new orders that can go on without wearing it down. */
final class DemoFeed {
    /** Something that happened, in words and as events. */
    record News(String headline, List<InputEvent> events) {}

    /** With more new orders than this in the book, each further one pushes out the oldest. */
    static final int MOST_NEW_ORDERS = 100;

    private static final int ROUND = 9;

    private final Problem start;
    private final Random random;
    private final FactWriter facts;
    private final ShopMishaps shop;
    private final Deque<String> newOrders = new ArrayDeque<>();
    private int step;
    private int ordersMade;
    private String brokenCaster = "";

    /** The plant must have a melt shop. */
    DemoFeed(Problem start, long seed) {
        this.start = start;
        this.random = new Random(seed);
        this.facts = new FactWriter(start.plant().zone());
        this.shop = new ShopMishaps(Objects.requireNonNull(start.plant().meltShop()), facts, random);
    }

    /** Takes in a station's programme. */
    void hear(JsonNode programme) {
        shop.hear(programme);
    }

    News next(Instant moment) {
        Instant now = moment.truncatedTo(ChronoUnit.MINUTES);
        return switch (step++ % ROUND) {
            case 1 -> breakdown(now);
            case 2 -> shop.delay(now).orElseGet(() -> orders(now));
            case 3 -> lateDelivery(now);
            case 5 -> repair();
            case 6 -> shop.breakdown(now);
            case 8 -> shop.repair();
            default -> orders(now);
        };
    }

    private News orders(Instant now) {
        var days = new PlantDays(start.plant(), now);
        var events = new ArrayList<InputEvent>();
        int count = random.nextInt(3, 9);
        long kg = 0;
        for (int i = 0; i < count; i++) {
            Order like = anyOf(start.orders());
            var due = days.dateOf(random.nextInt(1, days.count() + 1));
            var order = like.withId("new-" + ++ordersMade).withDue(due);
            events.add(new InputEvent(Topic.ORDERS, facts.order(order)));
            newOrders.add(order.id());
            kg += order.kg();
        }
        while (newOrders.size() > MOST_NEW_ORDERS) {
            events.add(deletion(Topic.ORDERS, newOrders.remove()));
        }
        int cancelled = events.size() - count;
        return new News(
                count + " new orders, " + Tonnes.text(kg) + (cancelled == 0 ? "" : "; " + cancelled + " cancelled"),
                events);
    }

    private News breakdown(Instant now) {
        brokenCaster = anyOf(start.plant().casters()).id();
        int hours = random.nextInt(24, 37);
        var outage = new Outage(breakdownId(), now, now.plus(Duration.ofHours(hours)), brokenCaster, null, null);
        return new News(
                "caster " + brokenCaster + " broke down, for " + hours + " hours",
                List.of(new InputEvent(Topic.CASTER_AVAILABILITY, facts.outage(outage))));
    }

    private News repair() {
        return new News(
                "caster " + brokenCaster + " is repaired early",
                List.of(deletion(Topic.CASTER_AVAILABILITY, breakdownId())));
    }

    private String breakdownId() {
        return "breakdown-" + brokenCaster;
    }

    /** One of the next few deliveries, delayed from the date first agreed so that delays never add up. */
    private News lateDelivery(Instant now) {
        var today = new PlantDays(start.plant(), now).dateOf(1);
        Set<String> stored = start.plant().materials().stream()
                .filter(Material::carriesOver)
                .map(Material::id)
                .collect(Collectors.toSet());
        List<Supply> awaited = start.supplies().stream()
                .filter(supply -> supply.date().isAfter(today) && stored.contains(supply.material()))
                .sorted(Comparator.comparing(Supply::date))
                .limit(stored.size())
                .toList();
        if (awaited.isEmpty()) {
            return orders(now);
        }
        Supply agreed = anyOf(awaited);
        var late =
                new Supply(agreed.id(), agreed.material(), agreed.date().plusDays(random.nextInt(2, 5)), agreed.kg());
        return new News(
                "late delivery: " + Tonnes.text(late.kg()) + " of " + late.material() + " due on " + agreed.date()
                        + " come on " + late.date(),
                List.of(new InputEvent(Topic.MATERIAL_SUPPLY, facts.supply(late))));
    }

    static InputEvent deletion(Topic topic, String id) {
        return new InputEvent(topic, Json.object().put("id", id).put("deleted", true));
    }

    private <T> T anyOf(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
