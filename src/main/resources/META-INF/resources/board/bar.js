import { counted, MINUTE, moment } from "./format.js";
import { html } from "./html.js";

/** A state has a sign and a border as well as a name, so that it does not rest on colour. */
export const SIGNS = { running: "▶", frozen: "✱", pinned: "⚑", planned: "" };

const CHANGE_SIGNS = { added: "+", changed: "↔", dropped: "", ended: "" };
const LEAST_PX_FOR_A_NAME = 10;
const LEAST_PX_FOR_A_WIDTH = 7;
const LEAST_PX_FOR_A_LEVEL_WIDTH = 27;
const MOST_UPRIGHT_LETTERS = 7;
const PX_FOR_A_LETTER = 7.9;

/** Neighbouring segments of one grade, which share its name on the chart. */
function runsOfAGrade(/** @type {BarSegment[]} */ segments) {
  /** @type {{grade: string, segments: BarSegment[]}[]} */
  const runs = [];
  for (const segment of segments) {
    const last = runs.at(-1);
    if (last?.grade === segment.grade) last.segments.push(segment);
    else runs.push({ grade: segment.grade, segments: [segment] });
  }
  return runs;
}

/** @param {{fill: string, grade: string, segments: BarSegment[], px: (segment: BarSegment) => number}} props */
function Run({ fill, grade, segments, px }) {
  const width = segments.reduce((sum, segment) => sum + px(segment), 0);
  const level = width >= PX_FOR_A_LETTER * Math.max(4, Math.min(10, grade.length));
  const upright = `upright ${grade.length <= MOST_UPRIGHT_LETTERS ? "" : width >= 2 * LEAST_PX_FOR_A_NAME ? "folded" : "small"}`;
  return html`<span class="run" style=${{ flexGrow: 100 * width, background: fill }}>
    ${width >= LEAST_PX_FOR_A_NAME && html`<b class=${level ? "" : upright}>${grade}</b>`}
    <span class="widths">${segments.map(
      (segment) =>
        html`<i class="segment ${px(segment) < LEAST_PX_FOR_A_LEVEL_WIDTH ? "upright" : ""}" style=${{ flexGrow: 100 * px(segment) }}>${px(segment) >= LEAST_PX_FOR_A_WIDTH && segment.widthMm}</i>`,
    )}</span>
  </span>`;
}

/** @type {(bar: Bar, zone: string) => string} */
export const described = (bar, zone) =>
  `${bar.id} on ${bar.caster}, ${bar.state}, from ${moment(bar.start, zone)}: ${bar.segments
    .map((segment) => `${counted(segment.heats, "heat")} of ${segment.grade} at ${segment.widthMm} mm`)
    .join(", ")}`;

/**
 * A sequence and the changeover before it. Further properties go to its button.
 * @param {{board: Board, bar: Bar, colouring: import("./colours.js").Colouring, lit: boolean, x: (time: string | number) => number, change?: SequenceChange["kind"], shift?: {x: number, y: number}}} props
 */
export function SequenceBar({ board, bar, colouring, lit, x, change, shift, ...button }) {
  const left = x(bar.start);
  const changeover = x(Date.parse(bar.start) - bar.changeoverMinutes * MINUTE);
  const breaksAt = board.meltShop?.breaks.find((each) => each.sequence === bar.id)?.heat;
  const label = `${described(bar, board.zone)}${change ? `, ${change}` : ""}${bar.conflict ? `. In conflict: ${bar.conflict}` : ""}${breaksAt ? `. It will break at heat ${breaksAt}` : ""}`;
  const signs = `${bar.conflict || breaksAt ? "!" : ""}${SIGNS[bar.state]}${change ? CHANGE_SIGNS[change] : ""}`;
  return html`
    <span class="changeover" title="Changeover, ${bar.changeoverMinutes} min" style=${{ left: `${changeover}px`, width: `${left - changeover}px` }} />
    <button type="button" class="bar ${bar.state} ${change ?? ""} ${bar.conflict || breaksAt ? "conflict" : ""} ${shift ? "dragged" : ""} ${lit ? "lit" : ""}"
      data-sequence=${bar.id} aria-label=${label} title=${label} ...${button}
      style=${{ left: `${left}px`, width: `${Math.max(2, x(bar.end) - left)}px`, translate: shift ? `${shift.x}px ${shift.y}px` : "" }}>
      ${runsOfAGrade(bar.segments).map((run) => html`<${Run} fill=${colouring(bar, run.grade).fill} ...${run} px=${(/** @type {BarSegment} */ segment) => x(segment.end) - x(segment.start)} />`)}
      ${signs && html`<span class="signs">${signs}</span>`}
    </button>`;
}
