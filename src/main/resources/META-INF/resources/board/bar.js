import { counted, MINUTE, moment } from "./format.js";
import { html } from "./html.js";

/** A state has a sign and a border as well as a name, so that it does not rest on colour. */
export const SIGNS = { running: "▶", frozen: "✱", pinned: "⚑", planned: "" };

const CHANGE_SIGNS = { added: "+", changed: "↔", dropped: "", ended: "" };
const LEAST_PX_FOR_A_NAME = 10;
const PX_FOR_A_LETTER = 7.6;

/** Neighbours in the plant's list get hues far apart. */
export function gradeColour(/** @type {Board} */ board, /** @type {string} */ grade) {
  const index = board.grades.indexOf(grade);
  return `oklch(${[0.84, 0.77, 0.89][index % 3]} 0.075 ${(240 + 137.5 * index) % 360})`;
}

/** @type {(bar: Bar, zone: string) => string} */
export const described = (bar, zone) =>
  `${bar.id} on ${bar.caster}, ${bar.state}, from ${moment(bar.start, zone)}: ${bar.segments
    .map((segment) => `${counted(segment.heats, "heat")} of ${segment.grade} at ${segment.widthMm} mm`)
    .join(", ")}`;

/**
 * A sequence and the changeover before it. Further properties go to its button.
 * @param {{board: Board, bar: Bar, x: (time: string | number) => number, change?: SequenceChange["kind"], shift?: {x: number, y: number}}} props
 */
export function SequenceBar({ board, bar, x, change, shift, ...button }) {
  const left = x(bar.start);
  const changeover = x(Date.parse(bar.start) - bar.changeoverMinutes * MINUTE);
  const label = `${described(bar, board.zone)}${change ? `, ${change}` : ""}${bar.conflict ? `. In conflict: ${bar.conflict}` : ""}`;
  const signs = `${bar.conflict ? "!" : ""}${SIGNS[bar.state]}${change ? CHANGE_SIGNS[change] : ""}`;
  return html`
    <span class="changeover" title="Changeover, ${bar.changeoverMinutes} min" style=${{ left: `${changeover}px`, width: `${left - changeover}px` }} />
    <button type="button" class="bar ${bar.state} ${change ?? ""} ${bar.conflict ? "conflict" : ""} ${shift ? "dragged" : ""}"
      data-sequence=${bar.id} aria-label=${label} title=${label} ...${button}
      style=${{ left: `${left}px`, width: `${Math.max(2, x(bar.end) - left)}px`, translate: shift ? `${shift.x}px ${shift.y}px` : "" }}>
      ${bar.segments.map((segment) => {
        const width = x(segment.end) - x(segment.start);
        return html`<span class="segment" style=${{ flexGrow: 100 * width, background: gradeColour(board, segment.grade) }}>
          ${width >= PX_FOR_A_LETTER * Math.max(4, Math.min(10, segment.grade.length)) ? html`<b>${segment.grade}</b><i>${segment.widthMm}</i>` : width >= LEAST_PX_FOR_A_NAME && html`<b class="upright">${segment.grade}</b>`}
        </span>`;
      })}
      ${signs && html`<span class="signs">${signs}</span>`}
    </button>`;
}
