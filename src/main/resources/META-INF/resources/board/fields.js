import { useState } from "preact/hooks";
import { HOUR, instant, wall } from "./format.js";
import { Choice, html } from "./html.js";

/** @param {{label: string, name: string, otherwise: string}} props */
function Millimetres({ label, name, otherwise }) {
  return html`<label>${label} (mm)<input type="number" name=${name} min="1" placeholder=${otherwise} /></label>`;
}

/** @param {string} text */
const numberIfAny = (text) => (text === "" ? null : Number(text));

/** @param {(name: string) => string} field */
const bandOf = (field) => ({
  minWidthMm: numberIfAny(field("minWidthMm")),
  maxWidthMm: numberIfAny(field("maxWidthMm")),
});

/** @type {(board: Board, id: string) => boolean} No station has a caster's id. */
const isStation = (board, id) => !board.casters.includes(id);

/** @param {{desk: Desk}} props */
export function OutageFields({ desk: { board, now } }) {
  const { zone, casters, meltShop } = board;
  const [ofStation, setOfStation] = useState(false);
  const soon = Math.ceil(now / HOUR) * HOUR;
  return html`<${Choice} label=${meltShop ? "Caster or station" : "Caster"} name="what" options=${[...casters, ...(meltShop?.stations ?? []).map((station) => station.id)]}
      onChoose=${(/** @type {string} */ id) => setOfStation(isStation(board, id))} />
    <label>From<input type="datetime-local" name="from" required defaultValue=${wall(soon, zone)} /></label>
    <label>To<input type="datetime-local" name="to" required defaultValue=${wall(soon + 8 * HOUR, zone)} /></label>
    ${
      !ofStation &&
      html`<${Millimetres} label="Narrowest barred" name="minWidthMm" otherwise="all widths" />
      <${Millimetres} label="Widest barred" name="maxWidthMm" otherwise="all widths" />`
    }`;
}

/** @type {(field: (name: string) => string, board: Board) => OutageAsked & {to: string}} */
export const outageOf = (field, board) => ({
  ...(isStation(board, field("what")) ? { station: field("what") } : { caster: field("what"), ...bandOf(field) }),
  from: instant(field("from"), board.zone),
  to: instant(field("to"), board.zone),
});

/** @param {{board: Board}} props */
export function SteelFields({ board }) {
  const usual = board.sequences[0]?.segments[0];
  return html`<${Choice} label="Grade" name="grade" options=${board.grades} chosen=${usual?.grade} />
    <label>Width (mm)<input type="number" name="widthMm" min="1" required defaultValue=${usual?.widthMm} /></label>
    <${Millimetres} label="Narrowest slab" name="minWidthMm" otherwise="the plant's range" />
    <${Millimetres} label="Widest slab" name="maxWidthMm" otherwise="the plant's range" />
    <${Millimetres} label="Slab thickness" name="slabThicknessMm" otherwise="any" />
    <label>Exact grade<input type="checkbox" name="exactGrade" /></label>
    <label>Tonnes<input type="number" name="tonnes" min="0.001" step="0.001" required defaultValue=${2 * board.heatTonnes} /></label>
    ${board.groups.length > 0 && html`<${Choice} label="Group" name="group" options=${["", ...board.groups.map((group) => group.id)]} />`}`;
}

/** @param {(name: string) => string} field */
export const steelOf = (field) => ({
  grade: field("grade"),
  widthMm: Number(field("widthMm")),
  tonnes: Number(field("tonnes")),
  group: field("group") || null,
  ...bandOf(field),
  slabThicknessMm: numberIfAny(field("slabThicknessMm")),
  exactGrade: field("exactGrade") !== "",
});
