package io.tundish.replan;

import io.tundish.files.Limits;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Stock;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps a problem within the limit on patterns. Those that are due first get in, and then those in stock. */
final class PatternLimit {
    private final Plant plant;
    private final List<Stated<Order>> orders;
    private final List<Stock> stock;
    private final Set<Pattern> leftOut;

    PatternLimit(Plant plant, List<Stated<Order>> orders, List<Stock> stock) {
        this.plant = plant;
        this.orders = orders;
        this.stock = stock;
        leftOut = Stream.concat(
                        orders.stream()
                                .map(Stated::value)
                                .sorted(Comparator.comparing(Order::due))
                                .map(Order::pattern),
                        stock.stream().map(Stock::pattern))
                .distinct()
                .skip(Limits.patterns(plant))
                .collect(Collectors.toSet());
    }

    List<Order> orders() {
        return orders.stream()
                .map(Stated::value)
                .filter(order -> !leftOut.contains(order.pattern()))
                .toList();
    }

    List<Stock> stock() {
        return stock.stream().filter(held -> !leftOut.contains(held.pattern())).toList();
    }

    List<Waiting> waiting(KnownFacts facts) {
        return Stream.concat(
                        orders.stream()
                                .filter(order -> leftOut.contains(order.value().pattern()))
                                .map(Stated::fact),
                        facts.stockCounts.all().stream()
                                .filter(count -> leftOut.contains(count.value().pattern()))
                                .map(Stated::fact))
                .map(fact -> new Waiting(fact, "other patterns are due sooner, and " + Limits.patternsInWords(plant)))
                .toList();
    }
}
