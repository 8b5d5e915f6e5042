package io.tundish.solver;

/** A heat problem has no answer, or none was found: even with the shop to itself, one sequence's heats do not keep up with a caster. */
public final class UnfeedableSequenceException extends Exception {
    private static final long serialVersionUID = 1;

    private final int sequence;
    private final boolean proven;

    public UnfeedableSequenceException(int sequence, boolean proven) {
        super("no timing " + (proven ? "exists" : "was found") + " for the sequence at index " + sequence);
        this.sequence = sequence;
        this.proven = proven;
    }

    /** Its index in the problem's list. */
    public int sequence() {
        return sequence;
    }

    /** False if the search ended first, so that a timing may still exist. */
    public boolean proven() {
        return proven;
    }
}
