package io.tundish.cli.common;

/** What a command ends with. */
public final class ExitCode {
    public static final int OK = 0;

    /** A plan that breaks a rule, or a failure at run time. */
    public static final int FAILED = 1;

    /** Bad usage or input. */
    public static final int BAD_INPUT = 2;

    private ExitCode() {}
}
