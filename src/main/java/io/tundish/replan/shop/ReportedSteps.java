package io.tundish.replan.shop;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.HeatReport;
import io.tundish.facts.ParsedFact;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One heat's steps as the last plan has them, corrected by the new reports. */
final class ReportedSteps {
    private final HeatRoute route;
    private final List<ParsedFact<HeatReport>> reports;

    /** By their place in the route. */
    private final NavigableMap<Integer, HeatStep> steps = new TreeMap<>();

    /** {@code planned} are the first steps of the route. If the last plan has {@code dropped} the heat, its earlier reports count again. */
    ReportedSteps(HeatRoute route, Heat.Key heat, List<HeatStep> planned, HeatReports all, boolean dropped) {
        this.route = route;
        reports = all.of(heat);
        planned.forEach(step -> steps.put(steps.size(), step));
        reports.stream()
                .filter(report -> dropped || all.isNew(report))
                .filter(this::outlivesEachLoss)
                .forEachOrdered(this::apply);
    }

    /** With no gap. A step that is reported shows that those before it were done, and in time for it. */
    List<KnownStep> known() {
        Deque<KnownStep> known = new ArrayDeque<>();
        KnownStep next = null;
        for (int place = steps.isEmpty() ? -1 : steps.lastKey(); place >= 0; place--) {
            HeatStep step = steps.get(place);
            KnownStep.Basis basis = step == null ? KnownStep.Basis.ASSUMED : basisOf(step);
            boolean over = next != null && next.basis() != KnownStep.Basis.ASSUMED;
            if (next != null && (step == null || (over && basis != KnownStep.Basis.FINISHED))) {
                step = inTimeFor(next.step(), place, step, basis);
            }
            next = new KnownStep(requireNonNull(step), over ? KnownStep.Basis.FINISHED : basis);
            known.addFirst(next);
        }
        return List.copyOf(known);
    }

    private HeatStep inTimeFor(HeatStep next, int place, @Nullable HeatStep step, KnownStep.Basis basis) {
        String station = step == null ? route.stations(place).get(0) : step.station();
        Instant end = next.start().minus(route.transfer(station, next.station()));
        if (step != null && !step.end().isAfter(end)) {
            return step;
        }
        boolean keepsStart =
                step != null && basis == KnownStep.Basis.STARTED && step.start().isBefore(end);
        return new HeatStep(station, keepsStart ? requireNonNull(step).start() : end.minus(route.length(place)), end);
    }

    private KnownStep.Basis basisOf(HeatStep step) {
        KnownStep.Basis basis = KnownStep.Basis.ASSUMED;
        for (ParsedFact<HeatReport> stated : reports) {
            HeatReport report = stated.value();
            Instant time = HeatReports.timeOf(stated);
            if (!report.station().equals(step.station()) || !outlivesEachLoss(stated)) {
                continue;
            }
            if (report.status() == HeatReport.Status.FINISHED
                    && !time.isBefore(step.end())
                    && isOf(step, report.end())) {
                return KnownStep.Basis.FINISHED;
            }
            if (report.status() == HeatReport.Status.STARTED
                    && !time.isBefore(step.start())
                    && isOf(step, report.start())) {
                basis = KnownStep.Basis.STARTED;
            }
        }
        return basis;
    }

    private static boolean isOf(HeatStep step, @Nullable Instant stated) {
        return stated == null || !stated.isAfter(step.end());
    }

    /** What happened before a heat was aborted says nothing of the heat that is made in its place. */
    private boolean outlivesEachLoss(ParsedFact<HeatReport> report) {
        HeatReport.Status status = report.value().status();
        Instant time = HeatReports.timeOf(report);
        return status == HeatReport.Status.ABORTED
                || reports.stream()
                        .filter(other -> other.value().status() == HeatReport.Status.ABORTED)
                        .map(ReportedSteps::lossOf)
                        .noneMatch(loss ->
                                status == HeatReport.Status.STARTED ? time.isBefore(loss) : !time.isAfter(loss));
    }

    private static Instant lossOf(ParsedFact<HeatReport> aborted) {
        return Collections.min(List.of(HeatReports.timeOf(aborted), HeatReports.arrivalOf(aborted)));
    }

    private void apply(ParsedFact<HeatReport> report) {
        switch (report.value().status()) {
            case STARTED -> start(report);
            case FINISHED -> finish(report);
            case ABORTED -> {
                if (!steps.isEmpty() && steps.firstEntry().getValue().start().isBefore(lossOf(report))) {
                    steps.clear();
                }
            }
        }
    }

    private void start(ParsedFact<HeatReport> stated) {
        HeatReport report = stated.value();
        Instant arrival = HeatReports.arrivalOf(stated);
        int place = placeOf(stated);
        HeatStep known = steps.get(place);
        Instant start = Objects.requireNonNullElse(
                report.start(), known != null && known.start().isBefore(arrival) ? known.start() : arrival);
        Instant end = report.end();
        put(
                place,
                new HeatStep(
                        report.station(),
                        start,
                        end != null && end.isAfter(start) ? end : start.plus(route.length(place))));
        // A start that arrives after its end must not take the end back.
        reports.stream()
                .filter(other -> other.value().status() == HeatReport.Status.FINISHED
                        && other.value().station().equals(report.station())
                        && HeatReports.timeOf(other).isAfter(start))
                .forEach(this::finish);
    }

    private void finish(ParsedFact<HeatReport> stated) {
        HeatReport report = stated.value();
        int place = placeOf(stated);
        HeatStep known = steps.get(place);
        Duration length = route.length(place);
        Instant latest = HeatReports.timeOf(stated);
        Instant start = Objects.requireNonNullElse(
                report.start(), known != null && known.start().isBefore(latest) ? known.start() : latest.minus(length));
        Instant usual = known != null && known.start().equals(start) ? known.end() : start.plus(length);
        boolean endsAsUsual = report.end() == null && (usual.isBefore(latest) || !latest.isAfter(start));
        put(place, new HeatStep(report.station(), start, endsAsUsual ? usual : latest));
    }

    /** Later steps that began before this one were those of an earlier try, or were only planned. */
    private void put(int place, HeatStep step) {
        steps.put(place, step);
        if (steps.tailMap(place, false).values().stream()
                .anyMatch(later -> later.start().isBefore(step.start()))) {
            steps.tailMap(place, false).clear();
        }
    }

    /** Where the route passes the station's stage twice, it is the pass that lies nearer in time. */
    private int placeOf(ParsedFact<HeatReport> stated) {
        boolean ends = stated.value().status() == HeatReport.Status.FINISHED;
        return Collections.min(route.stepsAt(stated.value().station()), Comparator.comparing(place -> {
            HeatStep known = steps.get(place);
            Instant start = known == null ? route.usualStart(place) : known.start();
            Instant end = known == null ? start.plus(route.length(place)) : known.end();
            return Duration.between(ends ? end : start, HeatReports.timeOf(stated))
                    .abs();
        }));
    }
}
