import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Axis } from "./axis.js";
import { described, SequenceBar } from "./bar.js";
import { COLOURINGS } from "./colours.js";
import { useDrag } from "./drag.js";
import { barredBy, HOUR, MINUTE, moment } from "./format.js";
import { html, PickList } from "./html.js";
import { Legend } from "./legend.js";
import { WidthProfile, widthRange } from "./profile.js";
import { HeatPath, isHeat, programmes, StepBar, UnfedHeats, Untimed } from "./shop.js";

/** @typedef {{id: string, start: string, end: string}} Item A sequence, or a heat's step. */

/** @type {[name: string, hours: number][]} */
const ZOOMS = [
  ["14 days", 336],
  ["7 days", 168],
  ["3 days", 72],
  ["Day", 24],
  ["Shift", 8],
];

/** As `--names` in gantt.css. */
const NAMES_PX = 72;

/**
 * The chart. It draws only what is near the view, and is one tab stop: the arrow keys move among its sequences and steps.
 * @param {{board: Board, now: number, selected?: string | undefined, order?: OrderRow | undefined, changes?: SequenceChange[] | undefined, onSelect: (bar: Bar) => void,
 *   chosenHeat?: HeatKey | null, onSelectHeat: (heat: HeatKey) => void, onDrop?: Drop, children?: unknown}} props
 */
export function Gantt({
  board: newest,
  now,
  selected,
  order,
  changes,
  onSelect,
  chosenHeat,
  onSelectHeat,
  onDrop,
  children,
}) {
  const [held, hold] = useState(/** @type {Board | null} */ (null));
  const board = held ?? newest;
  const scroller = useRef(/** @type {HTMLDivElement | null} */ (null));
  const first = Date.parse(board.days[0]?.start ?? board.now);
  const last = Date.parse(board.days.at(-1)?.end ?? board.now);
  const shop = board.meltShop;
  const heat = shop?.heats.find((each) => isHeat(each, chosenHeat));
  const [hours, setHours] = useState(shop ? 24 : 72);
  const [viewPx, setViewPx] = useState(1000);
  const [from, setFrom] = useState(now - 2 * HOUR);
  const [focused, setFocused] = useState("");
  const [colouredBy, colourBy] = useState("grade family");
  const [profiled, setProfiled] = useState(false);
  const colouring = useMemo(
    () => /** @type {(typeof COLOURINGS)[string]} */ (COLOURINGS[colouredBy])(board),
    [board, colouredBy],
  );
  const range = useMemo(() => widthRange(board), [board]);
  const byId = useMemo(() => new Map(board.sequences.map((bar) => [bar.id, bar])), [board]);
  const lit = new Set(order?.sources.map((source) => source.sequence));
  const wanted =
    selected ?? board.sequences.filter((bar) => lit.has(bar.id)).sort((a, b) => a.start.localeCompare(b.start))[0]?.id;
  const span = Math.min(hours * HOUR, last - first);
  const pxPerMs = viewPx / span;
  const x = (/** @type {string | number} */ time) => (new Date(time).getTime() - first) * pxPerMs;
  const left = Math.max(first, Math.min(from, last - span));
  const inView = (/** @type {string} */ start, /** @type {string} */ end) =>
    Date.parse(end) > left - span / 2 && Date.parse(start) < left + 1.5 * span;
  const scrollTo = (/** @type {number} */ time) => scroller.current?.scrollTo({ left: x(time) });
  const { drag, handlers, isClick } = useDrag(board, pxPerMs, hold, onDrop);
  const bars = useMemo(
    () => board.casters.map((caster) => board.sequences.filter((bar) => bar.caster === caster)),
    [board],
  );
  const steps = useMemo(() => programmes(shop), [shop]);
  /** @type {Item[][]} */
  const lines = [...steps, ...bars];
  const kinds = useMemo(() => new Map(changes?.map((change) => [change.id, change.kind])), [changes]);

  useLayoutEffect(() => {
    const element = /** @type {HTMLDivElement} */ (scroller.current);
    const measure = () => setViewPx(Math.max(200, element.clientWidth - NAMES_PX));
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => void scrollTo(left), [pxPerMs, first]);
  useLayoutEffect(() => {
    const bar = byId.get(wanted ?? "");
    if (
      bar &&
      (order
        ? Date.parse(bar.start) < left || Date.parse(bar.end) > left + span
        : Date.parse(bar.end) < left || Date.parse(bar.start) > left + span)
    )
      scrollTo(Date.parse(bar.start) - span / 3);
  }, [wanted]);
  useLayoutEffect(() => {
    const changed = (changes ?? []).flatMap(({ kind, before, after }) =>
      kind === "ended" ? [] : (after ?? before ?? []),
    );
    if (changed.length > 0 && !changed.some((bar) => Date.parse(bar.end) > left && Date.parse(bar.start) < left + span))
      scrollTo(Math.min(...changed.map((bar) => Date.parse(bar.start))) - span / 5);
  }, [changes]);
  useLayoutEffect(() => {
    if (!heat) return;
    const begins = Date.parse(heat.steps[0]?.start ?? heat.start);
    if (begins < left || Date.parse(heat.end) > left + span) scrollTo(begins - span / 5);
  }, [heat?.sequence, heat?.number, pxPerMs]);
  useLayoutEffect(() => {
    /** @type {HTMLElement | null | undefined} */ (
      scroller.current?.querySelector(`[data-sequence="${CSS.escape(focused)}"], [data-step="${CSS.escape(focused)}"]`)
    )?.focus();
  }, [focused]);

  /** @type {(event: KeyboardEvent, item: Item, row: number) => void} */
  const move = (event, item, row) => {
    const line = lines[row] ?? [];
    const beside = (/** @type {Item[] | undefined} */ other) =>
      other?.find((each) => each.end > item.start) ?? other?.at(-1);
    const next = {
      ArrowLeft: line[line.indexOf(item) - 1],
      ArrowRight: line[line.indexOf(item) + 1],
      ArrowUp: beside(lines.slice(0, row).findLast((other) => other.length > 0)),
      ArrowDown: beside(lines.slice(row + 1).find((other) => other.length > 0)),
    }[event.key];
    if (next) {
      event.preventDefault();
      setFocused(next.id);
    }
  };

  const isShown = (/** @type {Item} */ item) => item.id === focused || inView(item.start, item.end);
  const shown = [...bars, ...steps].flat().filter(isShown);
  const tabStop = shown.find((item) => item.id === focused) ?? shown[0];
  const keys = (/** @type {Item} */ item, /** @type {number} */ row) => ({
    tabindex: item === tabStop ? 0 : -1,
    onKeyDown: (/** @type {KeyboardEvent} */ event) => move(event, item, row),
  });
  const box = (/** @type {string | number} */ start, /** @type {string | number} */ end) => {
    const edge = Math.max(0, x(start));
    return { left: `${edge}px`, width: `${Math.max(0, Math.min(x(last), x(end)) - edge)}px` };
  };
  /** @type {(outage: Outage) => unknown} */
  const outageBox = (outage) => {
    const only = barredBy(outage);
    const text = `Outage ${outage.id}${only && `, for ${only} only`}, from ${moment(outage.from, board.zone)}${outage.to ? ` to ${moment(outage.to, board.zone)}` : ""}`;
    return html`<span class="outage ${only && "partial"}" role="img" aria-label=${text} title=${text} style=${box(outage.from, outage.to ?? last)} />`;
  };
  const fillOf = (/** @type {TimedHeat} */ { sequence, grade }) => {
    const bar = byId.get(sequence);
    return bar && colouring(bar, grade).fill;
  };
  const followed = heat?.sequence ?? (shop?.heats.some((each) => each.sequence === selected) ? selected : undefined);

  return html`<section class="gantt ${changes ? "compares" : ""} ${shop ? "with-shop" : ""} ${order ? "of-order" : ""} ${profiled ? "profiled" : ""}" aria-label="Schedule">
    <div class="toolbar">
      <div class="switch" role="group" aria-label="Zoom">
        ${ZOOMS.map(([name, each]) => html`<button type="button" aria-pressed=${each === hours} onClick=${() => setHours(each)}>${name}</button>`)}
      </div>
      <button type="button" onClick=${() => scrollTo(now - span / 20)}>Now</button>
      ${drag ? html`<b role="status">${drag.caster}, ${moment(drag.start, board.zone)}</b>` : children}
    </div>
    <div class="scroller" ref=${scroller} onScroll=${() => setFrom(first + (scroller.current?.scrollLeft ?? 0) / pxPerMs)}>
      <div class="sheet" style=${{ width: `${Math.floor(x(last)) + NAMES_PX}px` }}>
        <div class="line axis"><span class="name" /><div class="track"><${Axis} board=${board} x=${x} inView=${inView} /></div></div>
        <div class="backdrop">
          <span class="past" style=${box(first, now)} />
          ${shop && html`<${Untimed} board=${board} shop=${shop} box=${box} last=${last} />`}
          <span class="window" style=${box(now, now + board.frozenMinutes * MINUTE)} />
          ${board.days.filter((day) => inView(day.start, day.end)).map((day) => html`<span class="day-line" style=${box(day.start, day.start)} />`)}
          ${now < last && html`<span class="now" style=${box(now, now)} />`}
          ${shop && heat && html`<${HeatPath} board=${board} shop=${shop} heat=${heat} box=${box} />`}
        </div>
        ${shop?.stations.map(
          (
            { id, stage },
            row,
          ) => html`<div class="line station ${shop.stations[row + 1]?.stage === stage ? "" : "ends-stage"}" key=${id} role="group" aria-label=${id}>
          <span class="name" title="${id}, ${stage}">${id}</span>
          <div class="track">
            ${shop.outages.filter((outage) => outage.station === id).map(outageBox)}
            ${steps[row]?.filter(isShown).map(
              (step) => html`<${StepBar} key=${step.id} board=${board} step=${step} box=${box} fill=${fillOf(step.heat)}
              faded=${order ? !lit.has(step.heat.sequence) : !!followed && step.heat.sequence !== followed}
              aria-pressed=${step.heat === heat} onClick=${() => onSelectHeat(step.heat)} ...${keys(step, row)} />`,
            )}
          </div>
        </div>`,
        )}
        ${board.casters.map(
          (caster, row) => html`<div class="line caster" key=${caster} role="group" aria-label=${caster}>
          <span class="name" title=${caster}>${caster}${profiled && range[1] > 0 && html`<span class="scale"><span>${range[1]}</span><span>${range[0]}</span></span>`}</span>
          <div class="track">
            ${board.outages.filter((outage) => (outage.caster ?? caster) === caster).map(outageBox)}
            ${changes?.map(
              ({ before, kind }) =>
                before?.caster === caster &&
                kind !== "ended" &&
                inView(before.start, before.end) &&
                html`<span class="ghost ${kind}" title="${kind === "dropped" ? "Dropped" : "Was"}: ${described(before, board.zone)}" style=${box(before.start, before.end)} />`,
            )}
            ${bars[row]?.filter(isShown).map(
              (
                bar,
              ) => html`<${SequenceBar} key=${bar.id} board=${board} bar=${bar} colouring=${colouring} lit=${lit.has(bar.id)} x=${x} change=${kinds.get(bar.id)}
              shift=${drag?.id === bar.id ? drag : undefined} aria-pressed=${bar.id === selected}
              onClick=${(/** @type {MouseEvent} */ event) => isClick(event) && onSelect(bar)}
              ...${keys(bar, steps.length + row)} ...${handlers(bar)} />`,
            )}
            ${shop && html`<${UnfedHeats} shop=${shop} caster=${caster} box=${box} />`}
            ${profiled && html`<${WidthProfile} caster=${caster} bars=${bars[row]?.filter(isShown)} range=${range} box=${box} />`}
          </div>
        </div>`,
        )}
      </div>
    </div>
    <${Legend} board=${board} colouring=${colouring} compares=${!!changes}>
      <label><input type="checkbox" checked=${profiled} onChange=${() => setProfiled(!profiled)} />Width profile</label>
      <label>Colour by<${PickList} options=${Object.keys(COLOURINGS).map((name) => [name, name])} value=${colouredBy} onChoose=${colourBy} /></label>
    <//>
  </section>`;
}
