package io.tundish.model;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Rules 1 to 7 and 10, which bind the sequences whatever is allocated. Each rule is the method of its name. */
final class ScheduleRules {
    private final Problem problem;
    private final Plant plant;
    private final PlantDays days;
    private final List<Sequence> sequences;
    private final Set<String> fixedIds;
    private final SuitedDemand demand;
    private final List<Breach> breaches = new ArrayList<>();

    ScheduleRules(Problem problem, List<Sequence> sequences) {
        this.problem = problem;
        this.plant = problem.plant();
        this.days = problem.days();
        this.sequences = sequences;
        this.fixedIds = problem.fixed().stream().map(Sequence::id).collect(Collectors.toSet());
        this.demand = new SuitedDemand(problem);
    }

    List<Breach> breaches() {
        for (Sequence sequence : sequences) {
            if (!fixedIds.contains(sequence.id())) {
                sequenceLength(sequence);
                transitions(sequence);
                castingTime(sequence);
                outages(sequence);
                enoughDemand(sequence);
            }
        }
        changeovers();
        plant.materials().forEach(this::materials);
        fixedSequences();
        return breaches;
    }

    private void sequenceLength(Sequence sequence) {
        int least = Integer.MAX_VALUE;
        int most = Integer.MAX_VALUE;
        for (Segment segment : sequence.segments()) {
            least = Math.min(least, plant.gradeOf(segment.pattern()).minHeats());
            most = Math.min(most, plant.gradeOf(segment.pattern()).maxHeats());
            if (segment.heats() < 1) {
                breach(Rule.SEQUENCE_LENGTH, sequence.id() + " has a segment with no heat");
            }
        }
        if (sequence.segments().size() > plant.maxSegments()) {
            breach(
                    Rule.SEQUENCE_LENGTH,
                    sequence.id() + " has " + sequence.segments().size() + " segments; the most is "
                            + plant.maxSegments());
        }
        if (sequence.heats() < least || sequence.heats() > most) {
            breach(
                    Rule.SEQUENCE_LENGTH,
                    sequence.id() + " has " + sequence.heats() + " heats, not " + least + " to " + most);
        }
    }

    private void transitions(Sequence sequence) {
        for (int i = 1; i < sequence.segments().size(); i++) {
            Pattern last = sequence.segments().get(i - 1).pattern();
            Pattern next = sequence.segments().get(i).pattern();
            if (plant.transition(last, next).isEmpty()) {
                breach(Rule.TRANSITIONS, "in " + sequence.id() + ", " + next + " may not follow " + last);
            }
        }
    }

    private void castingTime(Sequence sequence) {
        Caster caster = plant.casterOf(sequence);
        long minutes = caster.minutes(sequence.segments());
        if (!sequence.start().plus(Duration.ofMinutes(minutes)).equals(sequence.end())
                || !sequence.start().truncatedTo(ChronoUnit.MINUTES).equals(sequence.start())) {
            breach(Rule.CASTING_TIME, sequence.id() + " must last " + minutes + " whole minutes");
        }
        if (sequence.start().isBefore(problem.now()) || sequence.end().isAfter(days.horizonEnd())) {
            breach(
                    Rule.CASTING_TIME,
                    sequence.id() + " must lie between " + local(problem.now()) + " and " + local(days.horizonEnd()));
        }
        for (Segment segment : sequence.segments()) {
            int width = segment.pattern().widthMm();
            if (!caster.takes(width)) {
                breach(
                        Rule.CASTING_TIME,
                        sequence.id() + " is " + width + " mm wide, which " + caster.id() + " does not cast");
            } else if (!plant.casts(caster, width)) {
                breach(Rule.CASTING_TIME, sequence.id() + " is " + width + " mm wide, which is not in castWidthsMm");
            }
        }
    }

    private void changeovers() {
        for (CasterLine.Step step : CasterLine.steps(problem, sequences)) {
            Sequence sequence = step.sequence();
            Instant ready =
                    step.free().plus(Duration.ofMinutes(step.changeover().minutes()));
            boolean excused = step.afterGiven() && fixedIds.contains(sequence.id());
            if (sequence.start().isBefore(ready) && !excused) {
                breach(
                        Rule.CHANGEOVERS,
                        sequence.id() + " starts at " + local(sequence.start()) + ", but " + sequence.caster()
                                + " is ready at " + local(ready));
            }
        }
    }

    private void outages(Sequence sequence) {
        for (Outage outage : problem.outages()) {
            if (outage.bars(sequence)) {
                breach(Rule.OUTAGES, sequence.id() + " overlaps the outage " + outage.id());
            }
        }
    }

    private void materials(Material material) {
        MaterialBalance balance = new MaterialBalance(problem, days, material);
        double[] used = balance.usedKg(sequences);
        double[] limit = balance.limitKg();
        for (int day = 1; day <= days.count(); day++) {
            if (used[day] > limit[day] + MaterialBalance.SLACK_KG) {
                String when = (material.carriesOver() ? " up to " : " on ") + days.dateOf(day);
                breach(
                        Rule.MATERIALS,
                        "the plan uses " + Tonnes.text(Math.round(used[day])) + " of " + material.id() + when
                                + ", and has " + Tonnes.text(Math.round(limit[day])));
            }
        }
    }

    private void enoughDemand(Sequence sequence) {
        boolean enough = sequence.segments().stream()
                .map(Segment::pattern)
                .map(plant.casterOf(sequence)::steel)
                .anyMatch(demand::worthCasting);
        if (!enough) {
            breach(Rule.ENOUGH_DEMAND, "no pattern of " + sequence.id() + " has enough demand for a sequence");
        }
    }

    private void fixedSequences() {
        Set<Sequence> planned = new HashSet<>(sequences);
        for (Sequence fixed : problem.fixed()) {
            if (!planned.contains(fixed)) {
                breach(Rule.FIXED_SEQUENCES, "the fixed sequence " + fixed.id() + " is missing or changed");
            }
        }
    }

    private String local(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(plant.zone()));
    }

    private void breach(Rule rule, String detail) {
        breaches.add(new Breach(rule, detail));
    }
}
