package io.tundish.replan.version;

import io.tundish.model.Casting;
import io.tundish.model.Plant;
import io.tundish.model.SequenceBreak;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.replan.shop.Breaks;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Tells a version's breaks apart from its other conflicts. */
public final class AnnouncedBreaks {

    private AnnouncedBreaks() {}

    /** In the order of time. A running sequence that has been cut breaks at the heat after its last. */
    public static List<SequenceBreak> of(PlanVersion version) {
        Plant plant = version.problem().plant();
        List<SequenceBreak> coming = Breaks.of(version);
        Stream<SequenceBreak> cut = version.problem().fixed().stream()
                .filter(sequence ->
                        coming.stream().noneMatch(one -> one.heat().sequence().equals(sequence)))
                .map(sequence -> new SequenceBreak(new Casting(
                        sequence, sequence.heats() + 1, sequence.lastPattern(), sequence.end(), sequence.end())))
                .filter(one -> version.conflicts().contains(Breaks.remark(one, plant)));
        return Stream.concat(coming.stream(), cut)
                .sorted(Comparator.comparing(one -> one.heat().start()))
                .toList();
    }

    public static List<SequenceRemark> otherConflicts(PlanVersion version) {
        List<SequenceRemark> breaks = of(version).stream()
                .map(one -> Breaks.remark(one, version.problem().plant()))
                .toList();
        return version.conflicts().stream()
                .filter(remark -> !breaks.contains(remark))
                .toList();
    }
}
