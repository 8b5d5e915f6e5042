package io.tundish.solver;

/** The problem would not fit the heap, so the solver has not tried. */
@SuppressWarnings("deprecation")
public final class TooLargeException extends io.tundish.solver.basis.TooLargeException {
    private static final long serialVersionUID = 1;

    public TooLargeException(String message) {
        super(message);
    }
}
