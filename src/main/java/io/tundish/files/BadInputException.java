package io.tundish.files;

import java.util.List;

/** Input that cannot be used, with every fault that was found in it. */
public final class BadInputException extends Exception {
    private static final long serialVersionUID = 1;

    private final String[] faults;

    public BadInputException(List<String> faults) {
        super(String.join("\n", faults));
        this.faults = faults.toArray(String[]::new);
    }

    public BadInputException(String fault) {
        this(List.of(fault));
    }

    /** One line for each fault: the place, then the cause. */
    public List<String> faults() {
        return List.of(faults);
    }

    public BadInputException in(Object file) {
        return new BadInputException(
                faults().stream().map(fault -> file + ": " + fault).toList());
    }
}
