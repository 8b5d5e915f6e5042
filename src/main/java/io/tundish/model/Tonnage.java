package io.tundish.model;

/**
 * What becomes of the kilograms ordered, and of the steel that there is. The ordered are the planned and the two kinds of
 * unplanned.
 *
 * @param dueKg of the ordered, what is due inside the horizon
 * @param plannedKg given to orders, from sequences or from stock
 * @param unplannedDueKg not given, although due inside the horizon
 * @param unplannedLaterKg not given and due after the horizon, which is no fault of the plan
 * @param surplusKg cast or in stock, and given to no order
 * @param substitutedKg of the planned, steel of another grade or width than the order's own
 * @param otherGradeKg of the substituted, steel of another grade
 */
public record Tonnage(
        long orderedKg,
        long dueKg,
        long plannedKg,
        long unplannedDueKg,
        long unplannedLaterKg,
        long surplusKg,
        long substitutedKg,
        long otherGradeKg) {
    static final Tonnage NONE = new Tonnage(0, 0, 0, 0, 0, 0, 0, 0);

    /** A plan that breaks rule 8 may give too much; that counts as nothing missing, and nothing left. */
    static Tonnage of(SteelBalance balance) {
        long ordered = 0;
        long due = 0;
        long unplannedDue = 0;
        long unplannedLater = 0;
        for (SteelBalance.Delivery missing : balance.notGiven()) {
            long kg = Math.max(0, missing.kg());
            ordered += missing.order().kg();
            if (balance.days().holds(missing.dueDay())) {
                due += missing.order().kg();
                unplannedDue += kg;
            } else {
                unplannedLater += kg;
            }
        }
        long substituted = 0;
        long otherGrade = 0;
        for (SteelBalance.Assignment assignment : balance.assignments()) {
            Pattern cast = assignment.lot().steel().pattern();
            substituted += cast.equals(assignment.order().pattern()) ? 0 : assignment.kg();
            otherGrade += cast.grade().equals(assignment.order().pattern().grade()) ? 0 : assignment.kg();
        }
        return new Tonnage(
                ordered,
                due,
                ordered - unplannedDue - unplannedLater,
                unplannedDue,
                unplannedLater,
                balance.leftKg().values().stream()
                        .mapToLong(kg -> Math.max(0, kg))
                        .sum(),
                substituted,
                otherGrade);
    }

    public long kg(TonnagePart part) {
        return switch (part) {
            case ORDERED -> orderedKg;
            case PLANNED -> plannedKg;
            case UNPLANNED_DUE -> unplannedDueKg;
            case UNPLANNED_LATER -> unplannedLaterKg;
            case SURPLUS -> surplusKg;
            case SUBSTITUTED -> substitutedKg;
            case OTHER_GRADE -> otherGradeKg;
        };
    }
}
