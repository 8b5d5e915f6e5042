package io.tundish.solver.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Changeover;
import io.tundish.model.Pattern;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rule 4 on one caster: a circuit through its lots, whose arcs carry the changeovers. An absent lot loops on itself,
 * so it never bridges a changeover.
 */
final class CasterCircuit {
    /**
     * A node that is always there: a kept sequence, or, as node 0, all that comes before the candidates.
     *
     * @param given whether it is a fixed sequence or the caster's state, between which rule 10 asks for no gap
     */
    private record FixedNode(
            int start,
            int free,
            @Nullable Pattern first,
            @Nullable Pattern last,
            boolean given) {}

    private record Node(int index, LotVariables lot, LotVariables.OnCaster on) {}

    private final CpModel model;
    private final OrderBook book;
    private final Objective objective;
    private final List<FixedNode> fixedNodes = new ArrayList<>();
    private final List<Node> nodes = new ArrayList<>();
    private final CircuitConstraint circuit;

    private CasterCircuit(CpModel model, OrderBook book, Objective objective) {
        this.model = model;
        this.book = book;
        this.objective = objective;
        this.circuit = model.addCircuit();
    }

    static void add(
            CpModel model, OrderBook book, Objective objective, Caster caster, Scope scope, List<LotVariables> lots) {
        CasterCircuit line = new CasterCircuit(model, book, objective);
        int from = lots.stream().mapToInt(lot -> lot.candidate.from()).min().orElse(0);
        int to = lots.stream()
                .mapToInt(lot -> lot.candidate.to())
                .max()
                .orElse(book.timeline().horizon());
        line.addFixedNodes(caster, book.problem().fixed(), from, to);
        for (LotVariables lot : lots) {
            lot.casters.stream()
                    .filter(on -> on.caster().equals(caster))
                    .forEach(on -> line.nodes.add(new Node(line.fixedNodes.size() + line.nodes.size(), lot, on)));
        }
        line.connectFixedNodes();
        line.nodes.forEach(node -> line.connect(node, line.successor(node, scope.successors())));
        model.addNoOverlap(line.nodes.stream().map(node -> node.on().interval()).toList());
    }

    /** The kept sequences that the candidates can meet: those inside their times, and one on either side. */
    private void addFixedNodes(Caster caster, List<Sequence> kept, int from, int to) {
        Timeline timeline = book.timeline();
        CasterState state = book.problem().stateOf(caster.id());
        fixedNodes.add(new FixedNode(-Timeline.FAR, timeline.freeFrom(state), null, state.pattern(), true));
        for (Sequence sequence : kept.stream()
                .filter(each -> each.caster().equals(caster.id()))
                .sorted(Comparator.comparing(Sequence::start))
                .toList()) {
            FixedNode last = fixedNodes.get(fixedNodes.size() - 1);
            int free = Math.max(last.free(), timeline.minute(sequence.end()));
            FixedNode fixed = new FixedNode(
                    timeline.minute(sequence.start()),
                    free,
                    sequence.firstPattern(),
                    sequence.lastPattern(),
                    book.problem().fixed().contains(sequence));
            if (fixed.start() < from) {
                fixedNodes.set(0, fixed);
            } else if (last.start() < to) {
                fixedNodes.add(fixed);
            }
        }
    }

    private void connectFixedNodes() {
        for (int index = 1; index < fixedNodes.size(); index++) {
            FixedNode last = fixedNodes.get(index - 1);
            FixedNode next = fixedNodes.get(index);
            Changeover changeover = changeover(last.last(), next.first());
            BoolVar arc = arc(index - 1, index, changeover);
            if (!(last.given() && next.given()) && last.free() + changeover.minutes() > next.start()) {
                model.addEquality(arc, 0);
            }
        }
        // With no other fixed node this is node 0's own loop: the caster casts nothing.
        arc(fixedNodes.size() - 1, 0, Changeover.NONE);
    }

    /** The node that must follow, if any. Only a pattern's first candidate has one. */
    private Optional<Node> successor(Node node, Map<Pattern, Pattern> successors) {
        Pattern pattern = node.lot().candidate.patterns().get(0);
        Pattern next = successors.get(pattern);
        return next == null || !firstOf(pattern).equals(Optional.of(node)) ? Optional.empty() : firstOf(next);
    }

    private Optional<Node> firstOf(Pattern pattern) {
        return nodes.stream()
                .filter(node -> node.lot().candidate.patterns().get(0).equals(pattern))
                .findFirst();
    }

    private void connect(Node node, Optional<Node> successor) {
        LotVariables lot = node.lot();
        List<Pattern> patterns = lot.candidate.patterns();
        Pattern last = patterns.get(patterns.size() - 1);
        circuit.addArc(node.index(), node.index(), node.on().chosen().not());
        for (int index = 0; index < fixedNodes.size(); index++) {
            FixedNode fixed = fixedNodes.get(index);
            Changeover in = changeover(fixed.last(), patterns.get(0));
            model.addGreaterOrEqual(lot.start, fixed.free() + in.minutes()).onlyEnforceIf(arc(index, node.index(), in));
            Changeover out = index == 0 ? Changeover.NONE : changeover(last, fixed.first());
            BoolVar leave = arc(node.index(), index, out);
            if (index > 0) {
                model.addLessOrEqual(lot.end, fixed.start() - out.minutes()).onlyEnforceIf(leave);
            }
        }
        for (Node next : nodes) {
            // Twins are cast in the order of their nodes.
            boolean backwards =
                    next.index() < node.index() && next.lot().candidate.isTwinOf(lot.candidate);
            if (next.index() != node.index() && !backwards) {
                Changeover changeover =
                        changeover(last, next.lot().candidate.patterns().get(0));
                BoolVar arc = arc(node.index(), next.index(), changeover);
                model.addGreaterOrEqual(next.lot().start, LinearExpr.affine(lot.end, 1, changeover.minutes()))
                        .onlyEnforceIf(arc);
                if (successor.isPresent() && successor.get().index() == next.index()) {
                    model.addImplication(node.on().chosen(), arc);
                }
            }
        }
    }

    private BoolVar arc(int from, int to, Changeover changeover) {
        BoolVar taken = model.newBoolVar("");
        circuit.addArc(from, to, taken);
        objective.add(taken, changeover.cost());
        return taken;
    }

    private Changeover changeover(@Nullable Pattern last, @Nullable Pattern next) {
        return last == null || next == null
                ? Changeover.NONE
                : book.problem().plant().changeovers().between(last, next);
    }
}
