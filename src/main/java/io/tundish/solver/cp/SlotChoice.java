package io.tundish.solver.cp;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Caster;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.search.data.PatternIndex;
import io.tundish.solver.search.data.SearchData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses a window at random: some related patterns, a few days, and the slots in which to cast those patterns anew. */
final class SlotChoice {
    private static final int PATTERNS = 4;
    private static final int MOST_SEGMENTS = 3;
    private static final int MOST_RECIPES = 14;
    /** Of the open slots, these shares hold other patterns now, or are new. */
    private static final double OTHER_SHARE = 0.25;

    private static final double NEW_SHARE = 0.35;

    private final SearchData data;
    private final Plant plant;
    private final PlantDays days;
    private final Random random;
    private final List<Pattern> patterns;
    private final List<Recipe> recipes;

    private SlotChoice(SearchData data, Random random) {
        this.data = data;
        this.random = random;
        plant = data.plant;
        days = data.timeline.days();
        patterns = relatedPatterns();
        recipes = recipes();
    }

    /** Each caster's line, in which about {@code size} slots are open. Their neighbours may change their heats to make room. */
    static List<List<Slot>> lines(SearchData data, List<Sequence> schedule, int size, Random random) {
        SlotChoice choice = new SlotChoice(data, random);
        List<List<Slot>> lines = data.plant.casters().stream()
                .<List<Slot>>map(caster -> schedule.stream()
                        .filter(sequence -> sequence.caster().equals(caster.id()))
                        .sorted(Comparator.comparing(Sequence::start))
                        .map(sequence -> choice.holding(sequence, List.of(), false))
                        .collect(Collectors.toCollection(ArrayList::new)))
                .toList();
        choice.open(lines, size);
        return lines;
    }

    private List<Pattern> relatedPatterns() {
        PatternIndex index = data.patternIndex;
        List<Integer> chosen = new ArrayList<>(List.of(random.nextInt(index.ordered)));
        for (int tries = 0; chosen.size() < PATTERNS && tries < 4 * PATTERNS; tries++) {
            int[] partners = index.partners[chosen.get(random.nextInt(chosen.size()))];
            int next = partners.length == 0 ? random.nextInt(index.ordered) : partners[random.nextInt(partners.length)];
            if (!chosen.contains(next)) {
                chosen.add(next);
            }
        }
        return chosen.stream().map(index.patterns::get).toList();
    }

    private List<Recipe> recipes() {
        List<Recipe> all = new ArrayList<>();
        patterns.forEach(pattern -> all.add(new Recipe(plant, List.of(pattern))));
        for (int i = 0; i < all.size(); i++) {
            List<Pattern> cast = all.get(i).patterns();
            for (Pattern next : patterns) {
                if (cast.size() < Math.min(MOST_SEGMENTS, plant.maxSegments())
                        && !cast.contains(next)
                        && plant.transition(cast.get(cast.size() - 1), next).isPresent()) {
                    all.add(all.get(i).then(next));
                }
            }
        }
        Collections.shuffle(all.subList(patterns.size(), all.size()), random);
        return all.stream()
                .filter(recipe -> recipe.minHeats() <= recipe.maxHeats())
                .limit(MOST_RECIPES)
                .toList();
    }

    private void open(List<List<Slot>> lines, int size) {
        int centre = 1 + random.nextInt(days.count());
        List<Slot> nearest = lines.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(nearest, random);
        nearest.sort(Comparator.comparingInt(slot -> Math.abs(slot.castDay() - centre)));
        List<Slot> related = nearest.stream()
                .filter(slot -> requireNonNull(slot.held()).patterns().stream().anyMatch(patterns::contains))
                .toList();
        for (int opened = 0, next = 0; opened < size; opened++) {
            double draw = random.nextDouble();
            if (draw < NEW_SHARE || nearest.isEmpty()) {
                add(lines, Math.max(1, Math.min(days.count(), centre + random.nextInt(-1, 2))));
            } else if (draw < NEW_SHARE + OTHER_SHARE || next == related.size()) {
                free(
                        lines,
                        nearest.get(random.nextInt(Math.min(nearest.size(), 3 * nearest.size() / days.count() + 1))));
            } else {
                free(lines, related.get(next++));
            }
        }
    }

    private void free(List<List<Slot>> lines, Slot slot) {
        List<Slot> line = lines.get(plant.casters().indexOf(slot.caster()));
        Sequence held = requireNonNull(slot.held());
        int place = line.stream().map(Slot::held).toList().indexOf(held);
        if (!isFixed(held) && !isOpen(line, place - 1) && !isOpen(line, place + 1)) {
            List<Recipe> any = Stream.concat(
                            Stream.of(new Recipe(plant, held.patterns())), castOn(slot.caster()).stream())
                    .distinct()
                    .toList();
            line.set(place, holding(held, any, true));
            resizeAround(line, place);
        }
    }

    private void add(List<List<Slot>> lines, int day) {
        int index = random.nextInt(lines.size());
        List<Slot> line = lines.get(index);
        int first = (int) line.stream().filter(slot -> slot.castDay() < day).count();
        int place = random.nextInt(
                first,
                1 + (int) line.stream().filter(slot -> slot.castDay() <= day).count());
        if (!isOpen(line, place - 1) && !isOpen(line, place)) {
            Caster caster = plant.casters().get(index);
            int startDay = place == first && day > 1 && random.nextBoolean() ? day - 1 : day;
            line.add(place, new Slot(caster, startDay, day, null, castOn(caster), true));
            resizeAround(line, place);
        }
    }

    private List<Recipe> castOn(Caster caster) {
        return recipes.stream()
                .filter(recipe -> recipe.casters().contains(caster))
                .toList();
    }

    private void resizeAround(List<Slot> line, int place) {
        for (int neighbour : new int[] {place - 1, place + 1}) {
            Sequence held = neighbour >= 0 && neighbour < line.size()
                    ? line.get(neighbour).held()
                    : null;
            if (held != null && !isFixed(held)) {
                line.set(neighbour, holding(held, List.of(new Recipe(plant, held.patterns())), false));
            }
        }
    }

    private boolean isFixed(Sequence sequence) {
        return data.book.problem().fixed().contains(sequence);
    }

    private static boolean isOpen(List<Slot> line, int place) {
        return place >= 0 && place < line.size() && line.get(place).open();
    }

    private Slot holding(Sequence sequence, List<Recipe> others, boolean open) {
        return new Slot(
                plant.casterOf(sequence),
                days.startDay(sequence.start()),
                days.castDay(sequence.end()),
                sequence,
                others,
                open);
    }
}
