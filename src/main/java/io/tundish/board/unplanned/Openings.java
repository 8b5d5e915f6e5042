package io.tundish.board.unplanned;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.Need;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where one more sequence for an order would fit into a plan as it stands, with time, materials and steel; or why nowhere. */
final class Openings {
    /** Outages that take less of the horizon are the usual maintenance, and not why a caster is full. */
    static final double LONG_OUTAGES = 0.25;

    /** From the one that is furthest from an opening. */
    private static final List<Hindrance> NEARNESS = List.of(
            Hindrance.CASTER_WIDTH,
            Hindrance.CAST_WIDTHS,
            Hindrance.THICKNESS,
            Hindrance.CASTERS_FULL,
            Hindrance.OUTAGE,
            Hindrance.STAGE_FULL,
            Hindrance.STATION_OUTAGE,
            Hindrance.MATERIAL_SHORT);

    /** A caster's idle time, less the outages that bar only some patterns and bar this one. */
    record Slot(String caster, List<Outage> bars) {}

    /** Room for a sequence of the grade that is cast on some day from the first to the last. */
    record Opening(Slot slot, Grade grade, int heatMinutes, int firstDay, int lastDay) {}

    /** {@code otherwise} is what stands in the way if there are none. */
    record Found(List<Opening> openings, Obstacle otherwise) {}

    private record Cast(Slot slot, String grade, int heatMinutes) {}

    private final Plant plant;
    private final PlantDays days;
    private final IdleTime idle;
    private final Leftovers leftovers;
    private final ShopRoom shop;
    private final WidthList listed;
    private final List<Outage> partialOutages;
    private final Map<Need, Found> byNeed = new HashMap<>();
    private final Map<Cast, Found> byCast = new HashMap<>();
    private final Map<Slot, Obstacle> bySlot = new HashMap<>();

    Openings(Problem problem, IdleTime idle, Leftovers leftovers, ShopRoom shop) {
        plant = problem.plant();
        days = problem.days();
        this.idle = idle;
        this.leftovers = leftovers;
        this.shop = shop;
        listed = new WidthList(plant.castWidthsMm());
        partialOutages = problem.casterOutages().stream()
                .filter(outage -> !outage.barsEveryPattern())
                .toList();
    }

    Found of(Need need) {
        return byNeed.computeIfAbsent(need, this::find);
    }

    private Found find(Need need) {
        List<Opening> openings = new ArrayList<>();
        Obstacle nearest = Obstacle.of(Hindrance.CASTER_WIDTH);
        for (Caster caster : plant.casters()) {
            for (Found found : on(caster, need)) {
                openings.addAll(found.openings());
                if (NEARNESS.indexOf(found.otherwise().kind()) > NEARNESS.indexOf(nearest.kind())) {
                    nearest = found.otherwise();
                }
            }
        }
        return new Found(openings, nearest);
    }

    private List<Found> on(Caster caster, Need need) {
        int least = WidthList.least(need, caster);
        int most = WidthList.most(need, caster);
        if (least > most) {
            return List.of();
        }
        if (listed.size() > 0) {
            WidthList.Stretch stretch = listed.of(need, caster);
            if (stretch.isEmpty()) {
                return List.of(none(Obstacle.of(Hindrance.CAST_WIDTHS)));
            }
            least = listed.at(stretch.first());
            most = listed.at(stretch.end() - 1);
        }
        if (!need.takesThickness(caster.thicknessMm())) {
            return List.of(none(Obstacle.of(Hindrance.THICKNESS)));
        }
        List<Found> found = new ArrayList<>();
        for (String grade : need.gradeCosts().keySet()) {
            // Rates and outages name a width or a band, so the ends of the range are the likeliest to escape them.
            Cast narrowest = cast(caster, new Pattern(grade, least));
            Cast widest = least == most ? narrowest : cast(caster, new Pattern(grade, most));
            found.add(byCast.computeIfAbsent(narrowest, this::fit));
            if (!widest.equals(narrowest)) {
                found.add(byCast.computeIfAbsent(widest, this::fit));
            }
        }
        return found;
    }

    private Cast cast(Caster caster, Pattern pattern) {
        List<Outage> bars = new ArrayList<>(0);
        for (Outage outage : partialOutages) {
            if (outage.matches(caster.id(), pattern)) {
                bars.add(outage);
            }
        }
        return new Cast(new Slot(caster.id(), bars), pattern.grade(), caster.heatMinutes(pattern));
    }

    private Found fit(Cast cast) {
        Grade grade = plant.grade(cast.grade()).orElseThrow();
        Duration length = Duration.ofMinutes((long) grade.minHeats() * cast.heatMinutes());
        Duration changeover = Duration.ofMinutes(plant.changeovers().base().minutes());
        Obstacle obstacle = whenUsedUp(cast.slot());
        List<Integer> castDays = new ArrayList<>();
        List<Obstacle> unfed = new ArrayList<>();
        int shortDays = 0;
        int lastDay = 0;
        for (IdleTime.Span span : idle.spans(casterOf(cast.slot()), outages(cast.slot()))) {
            // One more sequence brings one more changeover, unless it has the whole horizon to itself.
            Instant first = IdleTime.later(
                    shop.firstSteel(grade),
                    span.minutes() == idle.horizonMinutes()
                            ? span.from()
                            : span.from().plus(changeover));
            Instant last = span.to().minus(length);
            for (int day = days.startDay(first); !first.isAfter(last) && day <= days.startDay(last); day++) {
                String lacking = leftovers.lacking(grade, day).orElse(null);
                if (lacking == null) {
                    Instant from = IdleTime.later(first, days.endOf(day - 1));
                    Instant to = IdleTime.earlier(last, days.endOf(day));
                    // A day that only the melt shop rules out still counts here, or a group's limit would take its
                    // blame.
                    lastDay = days.castDay(to.plus(length));
                    shop.lacking(grade, cast.heatMinutes(), from, to)
                            .ifPresentOrElse(unfed::add, () -> castDays.add(days.castDay(from.plus(length))));
                } else {
                    obstacle = new Obstacle(Hindrance.MATERIAL_SHORT, lacking);
                    shortDays++;
                }
            }
        }
        if (castDays.isEmpty()) {
            return none(unfed.size() > shortDays ? unfed.get(unfed.size() / 2) : obstacle);
        }
        return new Found(
                List.of(new Opening(cast.slot(), grade, cast.heatMinutes(), castDays.get(0), lastDay)), obstacle);
    }

    long minutes(Slot slot) {
        return idle.minutes(casterOf(slot), outages(slot));
    }

    /** What to blame once a slot has no more time. */
    Obstacle whenUsedUp(Slot slot) {
        return bySlot.computeIfAbsent(slot, key -> {
            Caster caster = casterOf(slot);
            long barred = idle.minutes(caster, List.of()) - minutes(slot);
            return outages(slot).stream()
                    .filter(any -> barred >= LONG_OUTAGES * idle.horizonMinutes())
                    .min(Comparator.comparingLong(outage -> idle.minutes(caster, List.of(outage))))
                    .map(longest -> new Obstacle(Hindrance.OUTAGE, longest.id()))
                    .orElse(Obstacle.of(Hindrance.CASTERS_FULL));
        });
    }

    private List<Outage> outages(Slot slot) {
        return Stream.concat(idle.stops(casterOf(slot)).stream(), slot.bars().stream())
                .toList();
    }

    private Caster casterOf(Slot slot) {
        return plant.caster(slot.caster()).orElseThrow();
    }

    private static Found none(Obstacle obstacle) {
        return new Found(List.of(), obstacle);
    }
}
