package io.tundish.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The plain judge of a plan, written to be read rather than to be fast. {@link ScheduleRules} holds rules 1 to 7 and
 * 10, {@link AllocationRules} rules 8 and 9, and {@link Pricing} the cost.
 */
public final class Judge {
    private Judge() {}

    /** Judges any plan. What names an unknown caster, grade, order or sequence is a breach, and is left out of the cost. */
    public static Verdict judge(Problem problem, Plan plan) {
        SteelBalance balance = new SteelBalance(problem, plan);
        List<Breach> breaches = new ArrayList<>(balance.unknowns());
        breaches.addAll(new ScheduleRules(problem, balance.sequences()).breaches());
        breaches.addAll(AllocationRules.breaches(balance));
        breaches.sort(Comparator.comparing(Breach::rule));
        return new Verdict(breaches, Pricing.cost(balance));
    }

    /** The rules that the sequences break on their own. With none, a valid allocation exists. */
    public static List<Breach> judgeSchedule(Problem problem, List<Sequence> sequences) {
        SteelBalance balance = new SteelBalance(problem, new Plan(sequences, List.of()));
        List<Breach> breaches = new ArrayList<>(balance.unknowns());
        breaches.addAll(new ScheduleRules(problem, balance.sequences()).breaches());
        return breaches;
    }
}
