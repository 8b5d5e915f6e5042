import { useState } from "preact/hooks";
import { useAnswer } from "./api.js";
import { SteelFields, steelOf } from "./fields.js";
import { day, signed } from "./format.js";
import { html, Progress, submitted } from "./html.js";
import { Proof, Reasons, TrialResult } from "./trial.js";

/** @param {{desk: Desk}} props */
export function PromisePanel({ desk }) {
  const [asked, setAsked] = useState(/** @type {{body: object, stamp: number} | undefined} */ (undefined));
  /** @type {Answer<DatePromise>} */
  const answer = useAnswer(asked ? `${desk.api}/promise` : null, asked);
  const promise = answer.busy || answer.error ? undefined : answer.value;
  return html`
    <p class="quiet">The earliest date that makes no other order later. Nothing is reserved.</p>
    <form onSubmit=${submitted((field) => setAsked({ body: steelOf(field), stamp: Date.now() }))}>
      <${SteelFields} board=${desk.board} />
      <div class="actions"><button type="submit" class="primary">Find the date</button></div>
    </form>
    <${Progress} answer=${answer} doing="Looking for room" />
    ${
      promise &&
      html`
      <p class="verdict">${promise.date ? day(promise.date) : "Not in this horizon"} <${Proof} proven=${promise.earliestProven} /></p>
      ${promise.trial && html`<p>The cost changes by <b>${signed(promise.addedCost ?? 0)}</b>. <${Proof} proven=${false} /></p>`}
      ${promise.notSooner.length > 0 && html`<h3>Why not sooner</h3><${Reasons} reasons=${promise.notSooner} />`}
      ${promise.trial && html`<${TrialResult} desk=${desk} title="With the enquiry" trial=${promise.trial} />`}`
    }`;
}
