package io.tundish.model;

/** The totals of a {@link Tonnage} that people are shown, in order. Files, tables and the terminal all list these. */
public enum TonnagePart {
    ORDERED("orderedTonnes", "ordered", "in all open orders"),
    PLANNED("plannedTonnes", "planned", "given to orders, from sequences or stock"),
    UNPLANNED_DUE("unplannedDueTonnes", "unplanned, due", "missing, although due in the horizon"),
    UNPLANNED_LATER("unplannedLaterTonnes", "unplanned, later", "due after the horizon, so not yet missing"),
    SURPLUS("surplusTonnes", "surplus", "cast or in stock, with no order"),
    SUBSTITUTED("substitutedTonnes", "substituted", "planned in another width or grade than ordered"),
    OTHER_GRADE("otherGradeTonnes", "in another grade", "the part of the substituted that is a better grade");

    private final String field;
    private final String label;
    private final String meaning;

    TonnagePart(String field, String label, String meaning) {
        this.field = field;
        this.label = label;
        this.meaning = meaning;
    }

    /** Its name in files and events. */
    public String field() {
        return field;
    }

    public String label() {
        return label;
    }

    public String meaning() {
        return meaning;
    }
}
