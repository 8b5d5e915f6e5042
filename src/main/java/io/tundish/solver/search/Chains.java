package io.tundish.solver.search;

import io.tundish.model.Mix;
import io.tundish.model.Pattern;
import io.tundish.model.Segment;
import io.tundish.model.Transition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes each chain once, and finds a chain's neighbours in a few steps. {@link #none} answers what rule 2 forbids. */
final class Chains {
    /** No pattern: the ends of a caster's line, and the answer where there is no such chain. It allows no heats. */
    final Chain none;

    private final Shop shop;
    private final Chain[] singles;

    Chains(Shop shop) {
        this.shop = shop;
        none = new Chain(shop);
        singles = IntStream.range(0, shop.patterns.size())
                .mapToObj(pattern -> new Chain(shop, pattern))
                .toArray(Chain[]::new);
    }

    Chain single(int pattern) {
        return singles[pattern];
    }

    Chain then(Chain chain, int pattern) {
        if (chain.size == 0 || chain.size == shop.maxSegments) {
            return none;
        }
        int last = chain.patterns[chain.size - 1];
        int slot = pattern < shop.ordered
                ? shop.partnerRanks[last][pattern]
                : shop.partners[last].length + pattern - shop.ordered;
        if (slot < 0) {
            return none;
        }
        @Nullable Chain[] longer = chain.longer;
        if (longer == null) {
            longer = new Chain[shop.partners[last].length + singles.length - shop.ordered];
            chain.longer = longer;
        }
        Chain known = longer[slot];
        if (known == null) {
            known = make(chain, pattern);
            longer[slot] = known;
        }
        return known;
    }

    private Chain make(Chain chain, int pattern) {
        Chain made = none;
        Pattern next = shop.patterns.get(pattern);
        Transition transition = shop.plant
                .transition(shop.patterns.get(chain.patterns[chain.size - 1]), next)
                .orElse(null);
        boolean productUnknown =
                transition instanceof Mix mix && shop.indexOf(new Pattern(mix.becomes(), next.widthMm())) < 0;
        if (transition != null && !productUnknown) {
            int[] patterns = Arrays.copyOf(chain.patterns, chain.size + 1);
            patterns[chain.size] = pattern;
            made = new Chain(shop, patterns);
        }

        return made;
    }

    /** The chain with a pattern put in before a segment, or after the last. */
    Chain with(Chain chain, int segment, int pattern) {
        Chain built = singles[segment == 0 ? pattern : chain.patterns[0]];
        for (int i = 1; i <= chain.size; i++) {
            built = then(built, i == segment ? pattern : chain.patterns[i < segment ? i : i - 1]);
        }
        return built;
    }

    /** The chain less one segment; it must have two or more. */
    Chain without(Chain chain, int segment) {
        Chain built = singles[chain.patterns[segment == 0 ? 1 : 0]];
        for (int i = 1; i < chain.size - 1; i++) {
            built = then(built, chain.patterns[i < segment ? i : i + 1]);
        }
        return built;
    }

    Chain replacing(Chain chain, int segment, int pattern) {
        Chain built = singles[segment == 0 ? pattern : chain.patterns[0]];
        for (int i = 1; i < chain.size; i++) {
            built = then(built, i == segment ? pattern : chain.patterns[i]);
        }
        return built;
    }

    Chain reversed(Chain chain) {
        Chain built = singles[chain.patterns[chain.size - 1]];
        for (int i = chain.size - 2; i >= 0; i--) {
            built = then(built, chain.patterns[i]);
        }
        return built;
    }

    /** The chain of a sequence's segments, or {@link #none}. */
    Chain of(List<Segment> segments) {
        Chain built = none;
        for (int i = 0; i < segments.size(); i++) {
            int pattern = shop.indexOf(segments.get(i).pattern());
            if (pattern < 0) {
                return none;
            }
            built = i == 0 ? singles[pattern] : then(built, pattern);
        }
        return built;
    }
}
