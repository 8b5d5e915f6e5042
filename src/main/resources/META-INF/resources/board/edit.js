import { useState } from "preact/hooks";
import { call, useAnswer } from "./api.js";
import { OutageFields, outageOf } from "./fields.js";
import { signed } from "./format.js";
import { html, Progress, submitted } from "./html.js";
import { TrialResult } from "./trial.js";

const STALE = 409;

/**
 * Shows what an edit costs and breaks, and applies it only on the version that was looked at.
 * @param {{desk: Desk, title: string, edit: Edit, planVersion: number}} props
 */
export function EditPanel({ desk, title, edit, planVersion }) {
  const body = { planVersion, ...edit };
  /** @type {Answer<Trial>} */
  const preview = useAnswer(`${desk.api}/edits/preview`, { body });
  const [applying, setApplying] = useState(/** @type {Answer<never>} */ ({ busy: false }));
  const apply = () => {
    setApplying({ busy: true });
    call(`${desk.api}/edits`, body).then(
      () => desk.open("sequence" in edit ? { kind: "sequence", id: edit.sequence } : null),
      (error) => setApplying({ error, busy: false }),
    );
  };
  const trial = preview.value;
  const harmful = !!trial && trial.conflicts.length + trial.breaks.length > 0;
  const stale = (applying.error ?? preview.error)?.status === STALE;
  return html`
    <${Progress} answer=${preview} doing="Working out what it costs" />
    <${Progress} answer=${applying} doing="Applying" />
    ${
      trial &&
      html`<p>The cost changes by <b>${signed(trial.difference.after.cost - trial.difference.before.cost)}</b> at first; the solver then works around it.
      ${!harmful && " No rule is broken."}</p>`
    }
    <div class="actions">
      ${
        stale
          ? html`<button type="button" class="primary" disabled=${desk.board.planVersion === planVersion} onClick=${() => desk.edit?.(title, edit)}>Try it on version ${desk.board.planVersion}</button>`
          : html`<button type="button" class="primary" disabled=${!trial || applying.busy} onClick=${apply}>${harmful ? "Apply all the same" : "Apply"}</button>`
      }
      <button type="button" onClick=${() => desk.open(null)}>Cancel</button>
    </div>
    ${trial && html`<${TrialResult} desk=${desk} title=${title} trial=${trial} />`}`;
}

/** @param {{desk: Desk}} props */
export function OutagePanel({ desk }) {
  return html`<form onSubmit=${submitted((field) => desk.edit?.(`Take ${field("what")} out`, { action: "outage", outage: outageOf(field, desk.board) }))}>
    <${OutageFields} desk=${desk} />
    <div class="actions"><button type="submit" class="primary">Try this outage</button></div>
  </form>`;
}
