package io.tundish.model;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A fixed sequence that the melt shop cannot feed to its end.
 *
 * @param heat its first unfed heat, at which it will break
 */
public record SequenceBreak(Casting heat) {

    /** One for each sequence that has any of these unfed heats. */
    public static List<SequenceBreak> of(List<Casting> unfed) {
        Map<String, SequenceBreak> first = new LinkedHashMap<>();
        unfed.stream()
                .sorted(Comparator.comparing(Casting::start))
                .forEachOrdered(heat -> first.putIfAbsent(heat.sequence().id(), new SequenceBreak(heat)));
        return List.copyOf(first.values());
    }

    public String inWords(ZoneId zone) {
        return heat.sequence().id() + " on " + heat.sequence().caster() + " will break at heat " + heat.number()
                + ", at "
                + DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(heat.start().atZone(zone))
                + ": the melt shop cannot make that heat in time";
    }
}
