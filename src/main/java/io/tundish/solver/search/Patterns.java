package io.tundish.solver.search;

import io.tundish.model.Mix;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Transition;
import io.tundish.model.WidthChange;
import io.tundish.solver.basis.OrderBook;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Every grade at every width, each made when it is first asked for, and rule 2 between them. Threads share it. */
final class Patterns {
    final Outages outages;

    private final OrderBook book;
    private final Plant plant;
    private final Listing listing;
    private final Map<String, Integer> gradeIndices = new HashMap<>();
    private final Map<Integer, PatternInfo> known = new ConcurrentHashMap<>();

    /** By the grade before, then the grade after. */
    private final @Nullable Mix[] mixes;

    private final int grades;

    Patterns(OrderBook book, Listing listing) {
        this.book = book;
        this.listing = listing;
        plant = book.problem().plant();
        outages = new Outages(book);
        plant.grades().forEach(grade -> gradeIndices.put(grade.id(), gradeIndices.size()));
        grades = gradeIndices.size();
        mixes = new Mix[grades * grades];
        plant.mixes().forEach(mix -> mixes[gradeIndex(mix.from()) * grades + gradeIndex(mix.to())] = mix);
    }

    /** A grade's place among the plant's, or -1. */
    int gradeIndex(String grade) {
        return gradeIndices.getOrDefault(grade, -1);
    }

    PatternInfo of(Pattern pattern) {
        return of(gradeIndex(pattern.grade()), pattern.widthMm());
    }

    PatternInfo of(int grade, int widthMm) {
        Integer key = widthMm * grades + grade;
        PatternInfo info = known.get(key);
        return info != null
                ? info
                : known.computeIfAbsent(key, any -> {
                    Pattern pattern = new Pattern(plant.grades().get(grade).id(), widthMm);
                    return new PatternInfo(book, pattern, grade, listing.indexOf(pattern), outages.of(pattern));
                });
    }

    /** The mix between two grades, which a fixed sequence may have even where the width changes too. */
    @Nullable
    Mix mix(PatternInfo last, PatternInfo next) {
        return mixes[last.gradeIndex * grades + next.gradeIndex];
    }

    /** {@link Plant#transition}, from tables. */
    @Nullable
    Transition transition(PatternInfo last, PatternInfo next) {
        if (last.widthMm == next.widthMm) {
            return mix(last, next);
        }
        WidthChange change = plant.widthChange();
        return last.gradeIndex == next.gradeIndex && change != null && change.allows(last.widthMm, next.widthMm)
                ? change
                : null;
    }
}
