package io.tundish.solver.basis;

/** The chosen method cannot express a feature of the problem, which the message names. */
public final class UnsupportedProblemException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnsupportedProblemException(String feature) {
        super(feature);
    }
}
