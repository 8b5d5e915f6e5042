import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Axis } from "./axis.js";
import { described, gradeColour, SequenceBar, SIGNS } from "./bar.js";
import { useDrag } from "./drag.js";
import { HOUR, MINUTE, moment, widths } from "./format.js";
import { html } from "./html.js";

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

const FAMILIES_IN_LEGEND = 24;

/**
 * The chart. It draws only what is near the view, and is one tab stop: the arrow keys move among its sequences.
 * @param {{board: Board, now: number, selected?: string | undefined, changes?: SequenceChange[] | undefined, onSelect: (bar: Bar) => void,
 *   onDrop?: (bar: Bar, caster: string, start: string) => void, children?: unknown}} props
 */
export function Gantt({ board, now, selected, changes, onSelect, onDrop, children }) {
  const scroller = useRef(/** @type {HTMLDivElement | null} */ (null));
  const first = Date.parse(board.days[0]?.start ?? board.now);
  const last = Date.parse(board.days.at(-1)?.end ?? board.now);
  const [hours, setHours] = useState(72);
  const [viewPx, setViewPx] = useState(1000);
  const [from, setFrom] = useState(now - 2 * HOUR);
  const [focused, setFocused] = useState("");
  const span = Math.min(hours * HOUR, last - first);
  const pxPerMs = viewPx / span;
  const x = (/** @type {string | number} */ time) => (new Date(time).getTime() - first) * pxPerMs;
  const left = Math.max(first, Math.min(from, last - span));
  const inView = (/** @type {string} */ start, /** @type {string} */ end) =>
    Date.parse(end) > left - span / 2 && Date.parse(start) < left + 1.5 * span;
  const scrollTo = (/** @type {number} */ time) => scroller.current?.scrollTo({ left: x(time) });
  const { drag, handlers, isClick } = useDrag(board, pxPerMs, onDrop);
  const lines = useMemo(
    () => board.casters.map((caster) => board.sequences.filter((bar) => bar.caster === caster)),
    [board],
  );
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
    const bar = board.sequences.find((each) => each.id === selected);
    if (bar && (Date.parse(bar.end) < left || Date.parse(bar.start) > left + span))
      scrollTo(Date.parse(bar.start) - span / 3);
  }, [selected]);
  useLayoutEffect(() => {
    /** @type {HTMLElement | null | undefined} */ (
      scroller.current?.querySelector(`[data-sequence="${CSS.escape(focused)}"]`)
    )?.focus();
  }, [focused]);

  /** @type {(event: KeyboardEvent, bar: Bar, row: number) => void} */
  const move = (event, bar, row) => {
    const line = lines[row] ?? [];
    const beside = (/** @type {Bar[] | undefined} */ other) =>
      other?.find((each) => each.end > bar.start) ?? other?.at(-1);
    const next = {
      ArrowLeft: line[line.indexOf(bar) - 1],
      ArrowRight: line[line.indexOf(bar) + 1],
      ArrowUp: beside(lines.slice(0, row).findLast((other) => other.length > 0)),
      ArrowDown: beside(lines.slice(row + 1).find((other) => other.length > 0)),
    }[event.key];
    if (next) {
      event.preventDefault();
      setFocused(next.id);
    }
  };

  const shown = lines.map((line) => line.filter((bar) => bar.id === focused || inView(bar.start, bar.end)));
  const tabStop = shown.flat().find((bar) => bar.id === focused) ?? shown.flat()[0];
  const box = (/** @type {string | number} */ start, /** @type {string | number} */ end) => {
    const edge = Math.max(0, x(start));
    return { left: `${edge}px`, width: `${Math.max(0, Math.min(x(last), x(end)) - edge)}px` };
  };
  const families = useMemo(() => {
    const cast = new Set(board.sequences.flatMap((bar) => bar.segments.map((segment) => segment.grade)));
    return board.gradeFamilies
      .map((family) => family.filter((grade) => cast.has(grade)))
      .filter((family) => family.length > 0);
  }, [board]);

  return html`<section class="gantt ${changes ? "compares" : ""}" aria-label="Schedule">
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
          <span class="window" style=${box(now, now + board.frozenMinutes * MINUTE)} />
          ${board.days.filter((day) => inView(day.start, day.end)).map((day) => html`<span class="day-line" style=${box(day.start, day.start)} />`)}
          ${now < last && html`<span class="now" style=${box(now, now)} />`}
        </div>
        ${board.casters.map(
          (caster, row) => html`<div class="line" key=${caster} role="group" aria-label=${caster}>
          <span class="name" title=${caster}>${caster}</span>
          <div class="track">
            ${board.outages
              .filter((outage) => (outage.caster ?? caster) === caster)
              .map((outage) => {
                const band = widths(outage.widthMm ?? outage.band.minMm, outage.widthMm ?? outage.band.maxMm);
                const only = [outage.grade, band].filter(Boolean).join(" at ");
                const text = `Outage ${outage.id}${only && `, for ${only} only`}, from ${moment(outage.from, board.zone)}${outage.to ? ` to ${moment(outage.to, board.zone)}` : ""}`;
                return html`<span class="outage ${only && "partial"}" role="img" aria-label=${text} title=${text} style=${box(outage.from, outage.to ?? last)} />`;
              })}
            ${changes?.map(
              ({ before, kind }) =>
                before?.caster === caster &&
                kind !== "ended" &&
                inView(before.start, before.end) &&
                html`<span class="ghost ${kind}" title="${kind === "dropped" ? "Dropped" : "Was"}: ${described(before, board.zone)}" style=${box(before.start, before.end)} />`,
            )}
            ${shown[row]?.map(
              (bar) => html`<${SequenceBar} key=${bar.id} board=${board} bar=${bar} x=${x} change=${kinds.get(bar.id)}
              shift=${drag?.id === bar.id ? drag : undefined} tabindex=${bar === tabStop ? 0 : -1} aria-pressed=${bar.id === selected}
              onClick=${(/** @type {MouseEvent} */ event) => isClick(event) && onSelect(bar)}
              onKeyDown=${(/** @type {KeyboardEvent} */ event) => move(event, bar, row)} ...${handlers(bar)} />`,
            )}
          </div>
        </div>`,
        )}
      </div>
    </div>
    <ul class="legend" aria-label="Legend">
      ${
        changes
          ? html`<li><b>+</b> added</li><li><b>↔</b> changed</li><li><span class="ghost" /> was here</li><li><span class="ghost dropped" /> dropped</li>`
          : html`<li><b>${SIGNS.running}</b> running</li><li><b>${SIGNS.frozen}</b> frozen</li><li><b>${SIGNS.pinned}</b> pinned</li>`
      }
      <li><span class="window" /> frozen window</li><li><span class="outage" /> outage</li><li class="last"><span class="changeover" /> changeover</li>
      ${families.slice(0, FAMILIES_IN_LEGEND).map(
        (family) => html`<li title=${family.join(", ")}>
        ${family.map((grade) => html`<span title=${grade} style=${{ background: gradeColour(board, grade) }} />`)} ${family[0]}${family.length > 1 && ` +${family.length - 1}`}
      </li>`,
      )}
      ${families.length > FAMILIES_IN_LEGEND && html`<li>and ${families.length - FAMILIES_IN_LEGEND} more</li>`}
    </ul>
  </section>`;
}
