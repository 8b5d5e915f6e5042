// The facts of a what-if: the forms that make them, and the requests that they become.
import { useAnswer } from "./api.js";
import { OutageFields, outageOf, SteelFields, steelOf } from "./fields.js";
import { day, moment, number, widths } from "./format.js";
import { Choice, html, Progress, submitted } from "./html.js";

/** @typedef {{id: string, material: string, date: string, tonnes: number}} Supply */
/** @typedef {{desk: Desk, id: string, suppose: (more: Supposed) => void}} FormProps */

const TRY = html`<div class="actions"><button type="submit" class="primary">Try it</button></div>`;

/** @param {FormProps} props */
function AnOutage({ desk, id, suppose }) {
  const { zone } = desk.board;
  const submit = submitted((field) => {
    const outage = outageOf(field, desk.board);
    const band = widths(outage.minWidthMm, outage.maxWidthMm);
    suppose({
      list: "outages",
      text: `${outage.station ?? outage.caster} is down${band && ` for ${band}`} from ${moment(outage.from, zone)} to ${moment(outage.to, zone)}`,
      fact: { id, ...outage },
    });
  });
  return html`<form onSubmit=${submit}><${OutageFields} desk=${desk} />${TRY}</form>`;
}

/** @param {FormProps} props */
function ARushOrder({ desk, id, suppose }) {
  const submit = submitted((field) => {
    const steel = steelOf(field);
    const limits = [
      widths(steel.minWidthMm, steel.maxWidthMm),
      steel.slabThicknessMm && `${steel.slabThicknessMm} thick`,
      steel.exactGrade && "exact grade",
    ]
      .filter(Boolean)
      .join(", ");
    suppose({
      list: "orders",
      text: `${number(steel.tonnes, 1)} t of ${steel.grade} ${steel.widthMm}${limits && ` (${limits})`} by ${day(field("due"))}`,
      fact: { id, ...steel, due: field("due"), priority: Number(field("priority")) },
    });
  });
  return html`<form onSubmit=${submit}><${SteelFields} board=${desk.board} />
    <label>Due<input type="date" name="due" required defaultValue=${(desk.board.days[1] ?? desk.board.days[0])?.date} /></label>
    <label>Priority<input type="number" name="priority" min="0" step="any" required defaultValue="3" /></label>${TRY}</form>`;
}

/** @param {FormProps} props */
function ALateDelivery({ desk, suppose }) {
  /** @type {Answer<{supplies: Supply[]}>} */
  const facts = useAnswer(`${desk.api}/facts`);
  const today = desk.board.days[0]?.date ?? "";
  const supplies = new Map(
    facts.value?.supplies
      .filter((each) => each.date >= today && !each.id.startsWith("count:"))
      .map((each) => [`${each.material}, ${number(each.tonnes)} t on ${day(each.date)} (${each.id})`, each]),
  );
  const submit = submitted((field) => {
    const supply = supplies.get(field("supply"));
    if (!supply) return;
    const date = new Date(Date.parse(supply.date) + Number(field("days")) * 86_400_000).toISOString().slice(0, 10);
    // Its tonnes are what is left now, so nothing used so far may be taken off again.
    suppose({
      list: "supplies",
      text: `${supply.id} comes on ${day(date)}`,
      fact: { ...supply, date, asOf: new Date(desk.now).toISOString() },
    });
  });
  if (supplies.size === 0)
    return facts.value
      ? html`<p class="quiet">No delivery is expected.</p>`
      : html`<${Progress} answer=${facts} doing="Loading" />`;
  return html`<form onSubmit=${submit}><${Choice} label="Delivery" name="supply" options=${[...supplies.keys()]} />
    <label>Days late<input type="number" name="days" min="1" max="999" required defaultValue="2" /></label>${TRY}</form>`;
}

export const FORMS = { Outage: AnOutage, "Rush order": ARushOrder, "Late delivery": ALateDelivery };

/** @param {Supposed[]} supposed */
export const whatIfOf = (supposed) =>
  Object.fromEntries(
    supposed.map(({ list }) => [list, supposed.filter((each) => each.list === list).map((each) => each.fact)]),
  );

/** @type {(supposed: Supposed) => SingleEdit} The service names an override itself. */
export function editOf({ list, fact: { id, ...fact } }) {
  if (list === "outages") return { action: "outage", outage: /** @type {OutageAsked} */ (fact) };
  return list === "orders"
    ? { action: "order", order: fact }
    : { action: "supply", supply: String(id), date: String(fact.date) };
}

/** @type {(supposed: Supposed[], number?: number) => string} */
export const nextId = (supposed, number = 1) =>
  supposed.some(({ fact }) => fact.id === `what-if-${number}`) ? nextId(supposed, number + 1) : `what-if-${number}`;
