package io.tundish.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The plain judge of a plan, written to be read rather than to be fast. {@link ScheduleRules} holds rules 1 to 7 and
 * 10, {@link AllocationRules} rules 8 and 9, {@link MeltShopRules} rule 11, and {@link Pricing} the cost.
 */
public final class Judge {
    private Judge() {}

    /** Judges any plan. What names an unknown caster, grade, order or sequence is a breach, and is left out of the cost. */
    public static Verdict judge(Problem problem, Plan plan) {
        return judge(new SteelBalance(problem, plan), plan.heats());
    }

    static Verdict judge(SteelBalance balance, List<Heat> timed) {
        Problem problem = balance.problem();
        List<Breach> breaches = new ArrayList<>(balance.unknowns());
        breaches.addAll(new ScheduleRules(problem, balance.sequences()).breaches());
        breaches.addAll(AllocationRules.breaches(balance));
        MeltShopRules.Finding heats = MeltShopRules.judge(problem, balance.sequences(), timed);
        breaches.addAll(heats.breaches());
        breaches.sort(Comparator.comparing(Breach::rule));
        return new Verdict(breaches, Pricing.cost(balance, heats), heats.unfed());
    }

    /** The rules that the sequences break on their own, their heats aside. With none, a valid allocation exists. */
    public static List<Breach> judgeSchedule(Problem problem, List<Sequence> sequences) {
        SteelBalance balance = new SteelBalance(problem.withOrders(List.of()), new Plan(sequences, List.of()));
        List<Breach> breaches = new ArrayList<>(balance.unknowns());
        breaches.addAll(new ScheduleRules(problem, balance.sequences()).breaches());
        return breaches;
    }

    /** Rule 11 alone, for a plan whose sequences name only what the plant has. Its cost has the parts wait and unfed. */
    public static Verdict judgeHeats(Problem problem, Plan plan) {
        MeltShopRules.Finding heats = MeltShopRules.judge(problem, plan.sequences(), plan.heats());
        return new Verdict(
                heats.breaches(), new Cost(0, 0, 0, 0, 0, 0, 0, 0, heats.waitCost(), heats.unfedCost()), heats.unfed());
    }

    /** The fixed sequences, which alone are always valid, and each other one that breaks no rule beside the earlier ones. */
    public static List<Sequence> survivors(Problem problem, List<Sequence> sequences) {
        if (judgeSchedule(problem, sequences).isEmpty()) {
            return sequences;
        }
        List<Sequence> kept = new ArrayList<>(problem.fixed());
        for (Sequence sequence : sequences.stream()
                .filter(one -> !problem.fixed().contains(one))
                .sorted(Comparator.comparing(Sequence::start))
                .toList()) {
            kept.add(sequence);
            if (!judgeSchedule(problem, kept).isEmpty()) {
                kept.remove(sequence);
            }
        }
        return kept;
    }
}
