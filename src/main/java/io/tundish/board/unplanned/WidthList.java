package io.tundish.board.unplanned;

import io.tundish.model.Caster;
import io.tundish.model.Need;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;

/** A rising list of widths, and the stretch of it that both an order and a caster take. */
final class WidthList {
    /** Places in the list, from the first to just before {@code end}. */
    record Stretch(int first, int end) {
        boolean isEmpty() {
            return first >= end;
        }
    }

    private final int[] widths;

    WidthList(Collection<Integer> widthsMm) {
        widths = widthsMm.stream().mapToInt(mm -> mm).distinct().sorted().toArray();
    }

    static int least(Need need, Caster caster) {
        return Math.max(need.minWidthMm(), Objects.requireNonNullElse(caster.minWidthMm(), 0));
    }

    static int most(Need need, Caster caster) {
        return Math.min(need.maxWidthMm(), Objects.requireNonNullElse(caster.maxWidthMm(), Integer.MAX_VALUE));
    }

    int size() {
        return widths.length;
    }

    int at(int place) {
        return widths[place];
    }

    Stretch of(Need need) {
        return between(need.minWidthMm(), need.maxWidthMm());
    }

    Stretch of(Need need, Caster caster) {
        return between(least(need, caster), most(need, caster));
    }

    private Stretch between(int leastMm, int mostMm) {
        return new Stretch(firstFrom(leastMm), firstFrom(mostMm + 1));
    }

    private int firstFrom(int widthMm) {
        int found = Arrays.binarySearch(widths, widthMm);
        return found >= 0 ? found : -found - 1;
    }
}
