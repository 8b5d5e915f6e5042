import { useState } from "preact/hooks";
import { call, query, useAnswer, useRequest } from "./api.js";
import { moment } from "./format.js";
import { html, Progress } from "./html.js";
import { entryInWords, undoneInWords } from "./sentences.js";

/** @param {{desk: Desk, entry: number}} props */
export function UndoUpload({ desk, entry }) {
  /** @type {ReturnType<typeof useRequest<Undone>>} */
  const [undone, send] = useRequest();
  return undone.value
    ? html`<span role="status">Undone: ${undoneInWords(undone.value)}</span>`
    : html`<button type="button" disabled=${undone.busy} onClick=${() => send(call(`${desk.api}/uploads/${entry}/undo`, {}))}>Undo the upload</button><${Progress} answer=${undone} />`;
}

/**
 * What undoes the upload that started the plant.
 * @param {{desk: Desk}} props
 */
function RemovePlant({ desk }) {
  const [asked, setAsked] = useState(false);
  const [removed, send] = useRequest();
  if (!asked) return html`<button type="button" onClick=${() => setAsked(true)}>Remove the plant</button>`;
  return html`<p class="warning">This deletes all orders, plans and history of ${desk.plant.id}, for good. The schedule that other systems have received is not withdrawn.</p>
    <div class="actions">
      <button type="button" onClick=${() => send(call(desk.api + query({ force: true }), undefined, { method: "DELETE" }))}>Remove it for good</button>
      <button type="button" onClick=${() => setAsked(false)}>Keep it</button>
    </div><${Progress} answer=${removed} />`;
}

/** @param {{desk: Desk}} props */
export function AuditTrail({ desk }) {
  const { zone } = desk.board;
  /** @type {Answer<AuditEntry[]>} */
  const audit = useAnswer(`${desk.api}/audit`, { stamp: desk.plant.revision });
  return (
    !!audit.value?.length &&
    html`<h3 class="pad">Who changed what</h3>
    <table class="dated" aria-label="Audit trail"><tbody>${audit.value.map(
      (entry) => html`<tr key=${entry.id}>
      <td>${moment(entry.at, zone)}</td><td class="wraps"><b>${entry.actor}</b> ${entryInWords(entry, zone)}.</td>
      <td>${desk.edit && (entry.undoable ? html`<${UndoUpload} desk=${desk} entry=${entry.id} />` : entry.action === "load" && html`<${RemovePlant} desk=${desk} />`)}</td>
    </tr>`,
    )}</tbody></table>`
  );
}
