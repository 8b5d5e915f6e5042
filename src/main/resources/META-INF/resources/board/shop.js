import { hour, moment } from "./format.js";
import { html } from "./html.js";

const LEAST_PX_FOR_A_DIGIT = 7;
const PX_FOR_A_LETTER = 6.2;

/** @typedef {{id: string, start: string, end: string, station: string, heat: TimedHeat}} Step */
/** @typedef {(start: string | number, end: string | number) => {left: string, width: string}} Box */

/** @type {(heat: HeatKey, other: HeatKey | null | undefined) => boolean} */
export const isHeat = (heat, other) => heat.sequence === other?.sequence && heat.number === other.number;

/** @type {(heat: HeatKey) => string} */
const named = (heat) => `Heat ${heat.number} of ${heat.sequence}`;

/** @type {(coming: ComingBreak, zone: string) => string} */
export const breakInWords = (coming, zone) =>
  `${coming.sequence} on ${coming.caster} will break at heat ${coming.heat}, ${moment(coming.at, zone)}: the melt shop cannot make that heat in time.`;

/** @type {(shop: MeltShopView | null) => Step[][]} Each station's steps, by start. */
export function programmes(shop) {
  const steps = (shop?.heats ?? [])
    .flatMap((heat) => heat.steps.map((step, i) => ({ ...step, heat, id: `${named(heat)}, step ${i + 1}` })))
    .sort((a, b) => Date.parse(a.start) - Date.parse(b.start));
  return (shop?.stations ?? []).map((station) => steps.filter((step) => step.station === station.id));
}

/**
 * A heat at a station. It shows its number, and its sequence where there is room. Further properties go to its button.
 * @param {{board: Board, step: Step, box: Box, fill: string, faded: boolean}} props
 */
export function StepBar({ board, step, box, fill, faded, ...button }) {
  const { heat } = step;
  const place = box(step.start, step.end);
  const px = Number.parseFloat(place.width);
  const long = `${heat.sequence} #${heat.number}`;
  const label = `${named(heat)}, ${heat.grade}, at ${step.station} from ${moment(step.start, board.zone)} to ${hour(step.end, board.zone)}${heat.unfed ? ", unfed" : ""}`;
  return html`<button type="button" class="step ${faded ? "faded" : ""} ${heat.unfed ? "stranded" : ""}" data-step=${step.id} aria-label=${label} title=${label} ...${button}
    style=${{ ...place, background: fill }}>
    ${px >= PX_FOR_A_LETTER * Math.max(9, long.length) ? long : px >= LEAST_PX_FOR_A_DIGIT * String(heat.number).length + 2 && heat.number}
  </button>`;
}

/**
 * Marks a caster's unfed heats on their sequences.
 * @param {{shop: MeltShopView, caster: string, box: Box}} props
 */
export function UnfedHeats({ shop, caster, box }) {
  return shop.heats
    .filter((heat) => heat.unfed && heat.caster === caster)
    .map(
      (heat) =>
        html`<span class="unfed" role="img" aria-label="${named(heat)} is unfed" style=${box(heat.start, heat.end)} />`,
    );
}

/**
 * Lies over the stations' rows from where the plan times no heats, so that they do not look idle there.
 * @param {{board: Board, shop: MeltShopView, box: Box, last: number}} props
 */
export function Untimed({ board, shop, box, last }) {
  const lastStep = Math.max(0, ...shop.heats.map((heat) => Date.parse(heat.steps.at(-1)?.end ?? shop.timedUntil)));
  return (
    Date.parse(shop.timedUntil) < last &&
    html`<span class="untimed" style=${{ ...box(shop.timedUntil, last), height: `calc(${shop.stations.length} * var(--station-row))` }}>
      <span style=${{ marginLeft: `calc(${box(shop.timedUntil, lastStep).width} + 1rem)` }}>Not timed yet: the heats of sequences that start after ${moment(shop.timedUntil, board.zone)}</span>
    </span>`
  );
}

/**
 * The lines from each step of a heat to the next, and on to its casting.
 * @param {{board: Board, shop: MeltShopView, heat: TimedHeat, box: Box}} props
 */
export function HeatPath({ board, shop, heat, box }) {
  const stations = (/** @type {number} */ rows) => `${rows} * var(--station-row)`;
  const casterTop = `${stations(shop.stations.length)} + ${board.casters.indexOf(heat.caster)} * var(--row) + 7px`;
  const stops = [
    ...heat.steps.map((step) => {
      const row = shop.stations.findIndex((station) => station.id === step.station);
      return { ...step, row, y: stations(row + 0.5) };
    }),
    ...(heat.unfed ? [] : [{ ...heat, row: shop.stations.length, y: casterTop }]),
  ];
  const lines = stops.slice(1).map((to, i) => {
    const from = stops[i] ?? to;
    const [upper, lower] = from.row <= to.row ? [from, to] : [to, from];
    return html`<svg class="path" aria-hidden="true" style=${{ ...box(from.end, to.start), top: `calc(${upper.y})`, height: `calc(${lower.y} - (${upper.y}))` }}>
      <line x1="0" x2="100%" y1=${upper === from ? "0" : "100%"} y2=${upper === from ? "100%" : "0"} />
    </svg>`;
  });
  return html`${lines}<span class="casting" style=${{ ...box(heat.start, heat.end), top: `calc(${casterTop})` }} />`;
}

/**
 * A heat's way to its caster, as text.
 * @param {{heat: TimedHeat, zone: string}} props
 */
export function HeatSteps({ heat, zone }) {
  return html`<ol class="steps" aria-label="Path of heat ${heat.number}">
    ${heat.steps.map(
      (step) =>
        html`<li><b>${step.station}</b> ${hour(step.start, zone)} to ${hour(step.end, zone)}${step.waitMinutes > 0 && `, then waits ${step.waitMinutes} min`}</li>`,
    )}
    <li><b>${heat.caster}</b> ${heat.unfed ? "gets no steel in time" : `${hour(heat.start, zone)} to ${hour(heat.end, zone)}`}</li>
  </ol>`;
}
