package io.tundish.solver.basis;

/**
 * The superclass under which a program may still catch it.
 *
 * @deprecated Catch {@link io.tundish.solver.UnsupportedProblemException}.
 */
@Deprecated
public class UnsupportedProblemException extends RuntimeException {
    public UnsupportedProblemException(String message) {
        super(message);
    }
}
