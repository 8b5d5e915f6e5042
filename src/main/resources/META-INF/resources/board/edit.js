import { useEffect, useState } from "preact/hooks";
import { call, useAnswer, useRequest } from "./api.js";
import { OutageFields, outageOf } from "./fields.js";
import { signed } from "./format.js";
import { html, Progress, submitted } from "./html.js";
import { editInWords } from "./sentences.js";
import { TrialResult } from "./trial.js";

const OUTDATED = 409;

/** @param {{desk: Desk, title: string, edit: Edit, planVersion: number, onOutdated: (why: string) => void}} props */
function Preview({ desk, title, edit, planVersion, onOutdated }) {
  const body = { planVersion, ...edit };
  /** @type {Answer<Trial>} */
  const preview = useAnswer(`${desk.api}/edits/preview`, { body });
  const [applying, send] = useRequest();
  const refusal = applying.error ?? preview.error;
  const outdated = refusal?.status === OUTDATED;
  useEffect(() => {
    if (outdated && desk.board.planVersion > planVersion) onOutdated(refusal.message);
  }, [outdated, desk.board.planVersion]);
  const apply = () =>
    send(call(`${desk.api}/edits`, body), () =>
      desk.open("sequence" in edit && edit.sequence ? { kind: "sequence", id: edit.sequence } : null),
    );
  const trial = preview.value;
  const harmful = !!trial && trial.conflicts.length + trial.breaks.length > 0;
  return html`
    <${Progress} answer=${preview} doing="Working out what it costs" />
    <${Progress} answer=${applying} doing="Applying" />
    ${
      trial &&
      html`<p>The cost changes by <b>${signed(trial.difference.after.cost - trial.difference.before.cost)}</b> at first; the solver then works around it.
      ${!harmful && " No rule is broken."}</p>`
    }
    <div class="actions">
      <button type="button" class="primary" disabled=${!trial || applying.busy || outdated} onClick=${apply}>${harmful ? "Apply all the same" : "Apply"}</button>
      <button type="button" onClick=${() => desk.open(null)}>Cancel</button>
    </div>
    ${trial && html`<${TrialResult} desk=${desk} title=${title} trial=${trial} />`}`;
}

/** @type {(edit: Edit, seen: Bar[], desk: Desk) => Edit} A pin whose sequence has been dropped from the plan brings it back as a new one. */
function carriedOver(edit, seen, { board, now }) {
  if (edit.action !== "pin") return edit;
  const { sequence, ...pin } = edit;
  const was = seen.find((bar) => bar.id === sequence);
  if (!was || Date.parse(was.start) <= now || board.sequences.some((bar) => bar.id === sequence)) return edit;
  return {
    caster: was.caster,
    start: was.start,
    segments: was.segments.map(({ grade, widthMm, heats }) => ({ grade, widthMm, heats })),
    ...pin,
  };
}

/**
 * Shows what an edit costs and breaks, and applies it. If what it touches changes meanwhile, it says so and shows the edit on the newest version.
 * @param {{desk: Desk, title: string, edit: Edit, planVersion: number, dragged?: Bar}} props
 */
export function EditPanel({ desk, title, edit, planVersion, dragged }) {
  const [on, setOn] = useState({ edit, planVersion, seen: dragged ? [dragged] : desk.board.sequences, because: "" });
  const renew = (/** @type {string} */ because) =>
    setOn({
      edit: carriedOver(on.edit, on.seen, desk),
      planVersion: desk.board.planVersion,
      seen: desk.board.sequences,
      because,
    });
  return html`
    ${edit.action === "several" && html`<p class="quiet">The audit trail will say that you ${edit.edits.map((each) => editInWords(each, desk.board.zone)).join("; ")}.</p>`}
    ${on.because && html`<p class="warning" role="status">${on.because}. Nothing is applied yet. Here it is on version ${on.planVersion}${on.edit !== edit && ", as a new sequence"}.</p>`}
    <${Preview} key=${on.planVersion} desk=${desk} title=${title} edit=${on.edit} planVersion=${on.planVersion} onOutdated=${renew} />`;
}

/** @param {{desk: Desk}} props */
export function OutagePanel({ desk }) {
  return html`<form onSubmit=${submitted((field) => desk.edit?.(`Take ${field("what")} out`, { action: "outage", outage: outageOf(field, desk.board) }))}>
    <${OutageFields} desk=${desk} />
    <div class="actions"><button type="submit" class="primary">Try this outage</button></div>
  </form>`;
}
