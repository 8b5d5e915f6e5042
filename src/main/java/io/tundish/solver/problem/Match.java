package io.tundish.solver.problem;

/** A tranche that some steel suits, with the substitution cost of a tonne. */
public record Match(Tranche tranche, double price) {
    /** Takes a match by its tranche's index. */
    public interface Visitor {
        void visit(int tranche, double price);
    }
}
