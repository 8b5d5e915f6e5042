package io.tundish.model;

import java.time.Instant;
import java.util.List;

/** Heats cast without a stop on one caster. */
public record Sequence(String id, String caster, Instant start, Instant end, List<Segment> segments) {

    public Sequence {
        segments = List.copyOf(segments);
    }

    /** The heats of all these sequences together. */
    public static int heatsOf(List<Sequence> sequences) {
        return sequences.stream().mapToInt(Sequence::heats).sum();
    }

    public int heats() {
        return segments.stream().mapToInt(Segment::heats).sum();
    }

    public Pattern firstPattern() {
        return segments.get(0).pattern();
    }

    public Pattern lastPattern() {
        return segments.get(segments.size() - 1).pattern();
    }

    public Sequence withId(String newId) {
        return new Sequence(newId, caster, start, end, segments);
    }

    /** Of its segments, in order. */
    public List<Pattern> patterns() {
        return segments.stream().map(Segment::pattern).toList();
    }
}
