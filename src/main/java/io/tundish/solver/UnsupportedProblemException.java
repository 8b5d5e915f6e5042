package io.tundish.solver;

/** The chosen method cannot express a feature of the problem, which the message names. */
@SuppressWarnings("deprecation")
public final class UnsupportedProblemException extends io.tundish.solver.basis.UnsupportedProblemException {
    private static final long serialVersionUID = 1;

    public UnsupportedProblemException(String feature) {
        super(feature);
    }
}
