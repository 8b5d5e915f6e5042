package io.tundish.sheets.read;

import io.tundish.files.Json;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.SlabHeadings;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.ReadContext;
import io.tundish.sheets.grid.Wording;
import java.math.BigDecimal;
import java.util.NavigableSet;

/** Decides by its values whether a column that is called only "thickness" is the slab's or the coil's. */
public final class BareThickness {
    /** Hot strip ends at about an inch. */
    public static final int THICKEST_COIL_MM = 30;

    /** Between the two lie both heavy plates and thin slabs. */
    private static final int THICKEST_PLATE_MM = 150;

    private static final int THICKEST_SLAB_MM = 700;

    private final Grid grid;
    private final Header.Found column;
    private final Column slabs;
    private final ReadContext context;
    private final Findings findings;

    /** {@code slabs} is the column that it would be. */
    BareThickness(Grid grid, Header.Found column, Column slabs, ReadContext context, Findings findings) {
        this.grid = grid;
        this.column = column;
        this.slabs = slabs;
        this.context = context;
        this.findings = findings;
    }

    /** {@code values} are its millimetres above zero. Unless the user has said what it is, a note or a fault tells of the choice. */
    boolean isTheSlabs(NavigableSet<BigDecimal> values, int headerLine) {
        if (column.rank() == Header.MAPPED || column.title().equals(slabs.field())) {
            return true;
        }
        String title = Json.quoted(column.title());
        if (values.isEmpty()) {
            findings.notes.add(grid.name() + ": " + title + " holds no thickness, and is left out");
            return false;
        }
        String holds = title + " holds " + Numbers.plain(values.first())
                + (values.size() == 1 ? "" : " to " + Numbers.plain(values.last())) + " mm";
        if (values.last().doubleValue() <= THICKEST_COIL_MM) {
            findings.notes.add(grid.name() + ": " + holds + ", so it is the coil's thickness and is left out");
            return false;
        }
        String ignore = context.hints().wording().map(column.title(), Wording.IGNORE);
        if (values.stream().allMatch(this::isOfASlab)) {
            if (!isStock()) {
                findings.notes.add(grid.name() + ": " + holds
                        + ", so it is read as the slab's thickness; if it is not, use " + ignore);
            }
            return true;
        }
        String doubt = holds + ", which could be the slab's thickness or the product's";
        String take = context.hints().wording().map(column.title(), slabs.field());
        if (context.thicknessesMm().isEmpty()) {
            findings.notes.add(grid.name() + ": " + doubt
                    + ". No caster states a thickness, so it is left out; to read it, use " + take);
        } else {
            findings.fault(grid.place(headerLine) + ", column " + Json.printable(column.title()) + ": " + doubt
                    + "; say which with " + take + " or " + ignore);
        }
        return false;
    }

    private boolean isOfASlab(BigDecimal mm) {
        int thinnest = isStock() ? THICKEST_COIL_MM : THICKEST_PLATE_MM;
        return (mm.doubleValue() > thinnest && mm.doubleValue() <= THICKEST_SLAB_MM)
                || context.thicknessesMm().contains(mm.doubleValue());
    }

    /** Stock is slabs, so there a plate's thickness is not to be expected. */
    private boolean isStock() {
        return slabs.equals(SlabHeadings.SLAB_THICKNESS);
    }
}
