package io.tundish.solver.search.data;

import io.tundish.model.Mix;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Transition;
import io.tundish.model.WidthChange;
import io.tundish.solver.problem.OrderBook;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Every grade at every width, each made when it is first asked for, and rule 2 between them. Threads share it. */
public final class PatternCatalog {
    final OutageTimes outages;

    private final OrderBook book;
    private final Plant plant;
    private final PatternIndex patternIndex;
    private final Map<String, Integer> gradeIndices = new HashMap<>();
    private final Map<Integer, PatternInfo> known = new ConcurrentHashMap<>();

    /** By the grade before, then the grade after. */
    private final @Nullable Mix[] mixes;

    private final int grades;

    PatternCatalog(OrderBook book, PatternIndex patternIndex) {
        this.book = book;
        this.patternIndex = patternIndex;
        plant = book.problem().plant();
        outages = new OutageTimes(book);
        plant.grades().forEach(grade -> gradeIndices.put(grade.id(), gradeIndices.size()));
        grades = gradeIndices.size();
        mixes = new Mix[grades * grades];
        plant.mixes().forEach(mix -> mixes[gradeIndex(mix.from()) * grades + gradeIndex(mix.to())] = mix);
    }

    /** A grade's place among the plant's, or -1. */
    public int gradeIndex(String grade) {
        return gradeIndices.getOrDefault(grade, -1);
    }

    public PatternInfo of(Pattern pattern) {
        return of(gradeIndex(pattern.grade()), pattern.widthMm());
    }

    public PatternInfo of(int grade, int widthMm) {
        Integer key = widthMm * grades + grade;
        PatternInfo info = known.get(key);
        return info != null
                ? info
                : known.computeIfAbsent(key, any -> {
                    Pattern pattern = new Pattern(plant.grades().get(grade).id(), widthMm);
                    return new PatternInfo(book, pattern, grade, patternIndex.indexOf(pattern), outages.of(pattern));
                });
    }

    /** The mix between two grades, which a fixed sequence may have even where the width changes too. */
    public @Nullable Mix mix(PatternInfo last, PatternInfo next) {
        return mixes[last.gradeIndex * grades + next.gradeIndex];
    }

    /** {@link Plant#transition}, from tables. */
    public @Nullable Transition transition(PatternInfo last, PatternInfo next) {
        if (last.widthMm == next.widthMm) {
            return mix(last, next);
        }
        WidthChange change = plant.widthChange();
        return last.gradeIndex == next.gradeIndex && change != null && change.allows(last.widthMm, next.widthMm)
                ? change
                : null;
    }
}
