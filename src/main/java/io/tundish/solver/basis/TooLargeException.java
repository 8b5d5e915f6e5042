package io.tundish.solver.basis;

/** The problem would not fit the heap, so the solver has not tried. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TooLargeException(String message) {
        super(message);
    }
}
