package io.tundish.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the faults of one input. Only the first at a path counts, so one mistake gives one line. */
public final class Faults {
    /** Past this, more faults would only take memory. */
    private static final int MOST = 10_000;

    private final Map<String, String> byPath = new LinkedHashMap<>();
    private final List<String> unknownFields = new ArrayList<>();

    public void add(String path, String cause) {
        if (!covers(path)) {
            byPath.put(path, cause);
        }
    }

    /** Whether a fault is known at this path, or at an object or list that holds it. */
    public boolean covers(String path) {
        if (byPath.isEmpty()) {
            return false;
        }
        if (full()) {
            return true;
        }
        for (int end = 0; end < path.length(); end++) {
            boolean boundary = end == 0 || path.charAt(end) == '.' || path.charAt(end) == '[';
            if (boundary && byPath.containsKey(path.substring(0, end))) {
                return true;
            }
        }
        return byPath.containsKey(path);
    }

    /** Whether so many faults are known that reading on is of no use. */
    public boolean full() {
        return byPath.size() >= MOST;
    }

    public int count() {
        return byPath.size();
    }

    public boolean isEmpty() {
        return byPath.isEmpty();
    }

    public List<String> lines() {
        return byPath.entrySet().stream()
                .map(fault -> fault.getKey().isEmpty() ? fault.getValue() : fault.getKey() + ": " + fault.getValue())
                .toList();
    }

    public void throwIfAny() throws BadInputException {
        if (!isEmpty()) {
            throw new BadInputException(lines());
        }
    }

    /** The paths of the fields that were ignored. They are no faults. */
    public List<String> unknownFields() {
        return List.copyOf(unknownFields);
    }

    /** Where a person is asking, a misspelt field is better refused than ignored. */
    public void refuseUnknownFields() {
        unknownFields.forEach(path -> add(path, "is not a known field"));
    }

    void unknownField(String path) {
        unknownFields.add(path);
    }

    /** The path of a field of the object at {@code path}, which is empty for the root. */
    public static String at(String path, String field) {
        return path.isEmpty() ? field : path + "." + field;
    }
}
