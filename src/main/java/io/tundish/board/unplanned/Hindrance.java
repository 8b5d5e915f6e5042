package io.tundish.board.unplanned;

import com.fasterxml.jackson.annotation.JsonValue;
import io.tundish.files.Words;

/** What keeps tonnes out of a plan, and the setting that would help. A {@code %s} stands for a group, material, outage or stage. */
public enum Hindrance {
    CASTER_WIDTH(
            "maxWidthMm",
            "No caster takes a width that these orders allow. Check the casters' minWidthMm and maxWidthMm, or allow other"
                    + " slabs with widthRange."),
    CAST_WIDTHS(
            "castWidthsMm",
            "No width in castWidthsMm suits these orders, or none suits enough of them for a sequence. Add widths to"
                    + " castWidthsMm."),
    THICKNESS(
            "thicknessMm",
            "No caster for these orders' width makes slabs of their slabThicknessMm. Check that against the casters'"
                    + " thicknessMm."),
    SCATTERED_WIDTHS(
            "widthRange",
            "Too few orders can share one cast width to be worth a sequence. They would be enough if orders took"
                    + " slabs up to " + DemandCheck.WIDER_MM + " mm wider than now: raise widthRange.widerMm."),
    SCATTERED_GRADES(
            "serves",
            "Too few orders are of one grade to be worth a sequence. Where a better grade may fill them,"
                    + " say so in its serves."),
    DEMAND_SHARE(
            "minDemandShare",
            "The orders that one steel suits come to less than a sequence must have (rule 7). Lower minDemandShare."),
    NOT_WORTH_A_CHANGEOVER(
            "unmetCost",
            "These orders would fill sequences, but leaving them unmade costs less than the changeovers. Raise the grades'"
                    + " unmetCost."),
    SMALL_AMOUNTS(
            "unmetCost",
            "These are small orders and remainders, which cost less unmade than a changeover and the surplus of a"
                    + " sequence. To have them cast all the same, raise the grades' unmetCost."),
    GROUP_LIMIT(
            "tonnesPerDay",
            "These orders' groups take no more inside the horizon, above all %s. Raise its tonnesPerDay or toleranceTonnes."),
    MATERIAL_SHORT(
            "supplies",
            "Where a caster has time for these orders, a material is used up, above all %s. Check its supplies, and the"
                    + " grades' uses."),
    OUTAGE(
            "outages",
            "The casters that could make these orders are out, above all by the outage %s. Check the outages."),
    CASTERS_FULL(
            "horizonDays",
            "The casters that can make these orders have no time left for another sequence. A larger horizonDays would plan"
                    + " them, late."),
    STATION_OUTAGE(
            "outages",
            "The casters have time for these orders, but a station that makes their steel is out, above all by the outage %s."
                    + " Check the outages."),
    STAGE_FULL(
            "meltShop",
            "The casters have time for these orders, but the melt shop cannot feed more, above all at the stage %s. Check its"
                    + " stations, and the minutes in the routes."),
    NONE_COUNTED(
            "--seconds",
            "Counting shows no limit in the way of these orders. A longer search (--seconds, or tundish.solve.time) may plan them.");

    private final String setting;
    private final String text;

    Hindrance(String setting, String text) {
        this.setting = setting;
        this.text = text;
    }

    @JsonValue
    public String label() {
        return Words.of(this);
    }

    String setting() {
        return setting;
    }

    String text(String subject) {
        return text.replace("%s", subject);
    }
}
