package io.tundish.replan.runtime;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Spans from an event to what it causes. The steps may run on different replicas, so each is handed its causes as W3C
 * {@code traceparent} texts, which are stored. With no collector, a sender's trace is still passed on.
 */
@Singleton
public class Traces {
    public static final String HEADER = "traceparent";

    private static final TextMapGetter<String> TRACEPARENT = new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(String carrier) {
            return List.of(HEADER);
        }

        @Override
        public @Nullable String get(@Nullable String carrier, String key) {
            return key.equals(HEADER) ? carrier : null;
        }
    };

    /** One span. */
    public static final class Step implements AutoCloseable {
        private final Span span;
        private final @Nullable String traceparent;

        private Step(Span span) {
            this.span = span;
            SpanContext own = span.getSpanContext();
            traceparent = own.isValid()
                    ? String.join(
                            "-",
                            "00",
                            own.getTraceId(),
                            own.getSpanId(),
                            own.getTraceFlags().asHex())
                    : null;
        }

        public Step of(String plant, long planVersion) {
            span.setAttribute("tundish.plan_version", planVersion);
            return with("tundish.plant", plant);
        }

        Step with(String name, String value) {
            span.setAttribute(name, value);
            return this;
        }

        /** Null if nothing is traced. */
        public @Nullable String traceparent() {
            return traceparent;
        }

        @Override
        public void close() {
            span.end();
        }
    }

    private final Tracer tracer;

    Traces(Tracer tracer) {
        this.tracer = tracer;
    }

    /** The first cause is the span's parent, and the others are its links. One that is not well-formed is left out. */
    public Step begin(String name, SpanKind kind, List<String> causes, Instant at) {
        List<Span> parents = causes.stream()
                .map(cause -> Span.fromContext(
                        W3CTraceContextPropagator.getInstance().extract(Context.root(), cause, TRACEPARENT)))
                .filter(span -> span.getSpanContext().isValid())
                .toList();
        SpanBuilder span = tracer.spanBuilder(name)
                .setSpanKind(kind)
                .setStartTimestamp(at)
                .setParent(parents.isEmpty() ? Context.root() : Context.root().with(parents.get(0)));
        parents.stream().skip(1).forEach(other -> span.addLink(other.getSpanContext()));
        return new Step(span.startSpan());
    }
}
