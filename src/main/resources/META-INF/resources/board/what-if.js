import { useState } from "preact/hooks";
import { useAnswer } from "./api.js";
import { OutageFields, outageOf, SteelFields, steelOf } from "./fields.js";
import { day, moment, number, widths } from "./format.js";
import { Choice, html, Progress, submitted } from "./html.js";
import { Proof, TrialResult } from "./trial.js";

/** @typedef {{id: string, material: string, date: string, tonnes: number}} Supply */
/** @typedef {{list: string, text: string, fact: object}} Supposed */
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

const FORMS = { Outage: AnOutage, "Rush order": ARushOrder, "Late delivery": ALateDelivery };

/**
 * Each try adds a fact to those before it.
 * @param {{desk: Desk}} props
 */
export function WhatIfPanel({ desk }) {
  const [kind, setKind] = useState(/** @type {keyof typeof FORMS} */ ("Outage"));
  const [supposed, setSupposed] = useState(/** @type {Supposed[]} */ ([]));
  const [count, setCount] = useState(1);
  const body = Object.fromEntries(
    supposed.map(({ list }) => [list, supposed.filter((each) => each.list === list).map((each) => each.fact)]),
  );
  /** @type {Answer<Trial>} */
  const trial = useAnswer(supposed.length ? `${desk.api}/what-if` : null, { body });
  const suppose = (/** @type {Supposed} */ more) => {
    setSupposed([...supposed, more]);
    setCount(count + 1);
  };
  return html`
    <p class="quiet">Nothing here is stored or published.</p>
    <div class="switch" role="group" aria-label="What happens">
      ${Object.keys(FORMS).map((name) => html`<button type="button" aria-pressed=${name === kind} onClick=${() => setKind(/** @type {keyof typeof FORMS} */ (name))}>${name}</button>`)}
    </div>
    <${FORMS[kind]} desk=${desk} id="what-if-${count}" suppose=${suppose} />
    ${supposed.map((one) => html`<p class="supposed">${one.text} <button type="button" class="link" onClick=${() => setSupposed(supposed.filter((each) => each !== one))}>remove</button></p>`)}
    ${
      supposed.length > 0 &&
      html`<${Progress} answer=${trial} doing="Planning" />
      ${trial.value && !trial.busy && !trial.error && html`<h3>The plan then <${Proof} proven=${false} /></h3><${TrialResult} desk=${desk} title="What if" trial=${trial.value} />`}`
    }`;
}
