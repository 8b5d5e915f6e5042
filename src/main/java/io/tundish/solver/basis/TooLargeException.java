package io.tundish.solver.basis;

/**
 * The superclass under which a program may still catch it.
 *
 * @deprecated Catch {@link io.tundish.solver.TooLargeException}.
 */
@Deprecated
public class TooLargeException extends RuntimeException {
    public TooLargeException(String message) {
        super(message);
    }
}
