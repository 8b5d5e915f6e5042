import { useState } from "preact/hooks";
import { query, useAnswer } from "./api.js";
import { counted, day, number, signed } from "./format.js";
import { html, Progress, submitted } from "./html.js";
import { Status } from "./order-table.js";
import { Steel, slabsTaken } from "./steel.js";
import { Proof, Reasons, TrialResult } from "./trial.js";

/** @param {{desk: Desk, lateness: Lateness, onTime: Trial}} props */
function OnTime({ desk, lateness: { order, fix, addedCost, costProven }, onTime }) {
  const [shown, setShown] = useState(false);
  const title = `${order.id} on time`;
  /** @type {SingleEdit[]} */
  const edits = fix
    ? [
        { action: "priority", order: order.id, priority: fix.priority },
        ...fix.pins.map(({ sequence, ...pin }) => ({
          action: /** @type {const} */ ("pin"),
          ...(sequence && { sequence }),
          ...pin,
        })),
      ]
    : [];
  return html`<p>The cost changes by <b>${signed(addedCost ?? 0)}</b>, and ${counted(onTime.difference.laterCount, "order")} would give way. <${Proof} proven=${costProven} /></p>
    <div class="actions">
      ${fix && desk.edit && html`<button type="button" class="primary" onClick=${() => desk.edit?.(title, { action: "several", title, edits }, onTime.planVersion)}>Have it on time</button>`}
      <button type="button" aria-pressed=${shown} onClick=${() => setShown(!shown)}>${shown ? "Show the current plan" : "Show that plan"}</button>
    </div>
    ${shown && html`<${TrialResult} desk=${desk} title=${title} trial=${onTime} />`}`;
}

/** @param {{desk: Desk, lateness: Lateness}} props */
function WhyLate({ desk, lateness }) {
  const { onTime, reasons, inTheWorkbook } = lateness;
  const impossible = reasons.some((reason) => reason.proven);
  return html`<h3>Why it is late</h3>
    <${Reasons} reasons=${reasons} />
    ${inTheWorkbook && html`<p class="quiet">${inTheWorkbook}</p>`}
    ${
      reasons[0]?.cause !== "not-late" &&
      html`<h3>To have it on time</h3>
      ${
        onTime
          ? html`<${OnTime} desk=${desk} lateness=${lateness} onTime=${onTime} />`
          : html`<p>${impossible ? "No plan can, whatever gives way." : "The solver found no plan that does."} <${Proof} proven=${impossible} otherwise="not proven" /></p>`
      }`
    }`;
}

/** @param {{desk: Desk, order: OrderRow}} props as it was when it was selected */
export function OrderPanel({ desk, order: selected }) {
  const order = desk.order ?? selected;
  /** @type {Answer<Lateness>} */
  const why = useAnswer(selected.lateTonneDays > 0 ? `${desk.api}/why-late${query({ order: order.id })}` : null);
  const { edit } = desk;
  const prioritise = submitted((field) =>
    edit?.(`Give ${order.id} priority ${field("priority")}`, {
      action: "priority",
      order: order.id,
      priority: Number(field("priority")),
    }),
  );
  return html`
    <p><b>${number(order.tonnes, 1)} t</b> of ${order.grade} at ${order.widthMm} mm, due ${day(order.due)} <${Status} order=${order} /><br />
      <span class="quiet">It takes slabs of ${slabsTaken(order)}${order.exactGrade && ", in its exact grade"}</span></p>
    <table aria-label="Its steel"><tbody>${order.sources.map(
      ({ sequence, ...source }) => html`<tr>
      <td>${sequence === null ? "stock" : html`<button type="button" class="link" onClick=${() => desk.open({ kind: "sequence", id: sequence })}>${sequence}</button>`}</td>
      <td class="steel"><${Steel} source=${source} />${source.thicknessMm && ` × ${source.thicknessMm}`} mm ${source.substituted && html`<span class="tag">substituted</span>`}</td>
      <td class="number">${source.tonnes.toFixed(1)} t</td>
    </tr>`,
    )}</tbody></table>
    ${
      edit &&
      html`<form onSubmit=${prioritise}>
      <label>Priority<input type="number" name="priority" min="0" step="any" required defaultValue=${order.priority} /></label>
      <div class="actions"><button type="submit">Try this priority</button></div>
    </form>`
    }
    <${Progress} answer=${why} doing="Finding out why it is late" />
    ${why.value && html`<${WhyLate} desk=${desk} lateness=${why.value} />`}`;
}
