import { useState } from "preact/hooks";
import { call, query, useAnswer, useRequest } from "./api.js";
import { html, Progress, submitted } from "./html.js";
import { editOf, FORMS, nextId, whatIfOf } from "./suppositions.js";
import { Proof, TrialResult } from "./trial.js";

/**
 * Each try adds a fact to those before it. Together they can be kept as a scenario, or applied.
 * @param {{desk: Desk, scenario?: Scenario}} props
 */
export function WhatIfPanel({ desk, scenario }) {
  const [kind, setKind] = useState(/** @type {keyof typeof FORMS} */ ("Outage"));
  const [supposed, setSupposed] = useState(scenario?.supposed ?? []);
  const [kept, setKept] = useState(/** @type {Pick<Scenario, "name" | "supposed"> | undefined} */ (scenario));
  const [keeping, send] = useRequest();
  /** @type {Answer<Trial>} */
  const trial = useAnswer(supposed.length ? `${desk.api}/what-if` : null, { body: whatIfOf(supposed) });
  const name = kept?.supposed === supposed ? kept.name : undefined;
  const keep = submitted((field) =>
    send(call(`${desk.api}/scenarios${query({ name: field("name") })}`, supposed), () =>
      setKept({ name: field("name"), supposed }),
    ),
  );
  const apply = () =>
    desk.edit?.(`Apply ${name ?? "the what-if"}`, {
      action: "several",
      ...(name && { title: name }),
      edits: supposed.map(editOf),
    });
  return html`
    <details open=${!scenario}>
      <summary>Suppose something. It is not published unless it is applied.</summary>
      <div class="switch" role="group" aria-label="What happens">
        ${Object.keys(FORMS).map((each) => html`<button type="button" aria-pressed=${each === kind} onClick=${() => setKind(/** @type {keyof typeof FORMS} */ (each))}>${each}</button>`)}
      </div>
      <${FORMS[kind]} desk=${desk} id=${nextId(supposed)} suppose=${(/** @type {Supposed} */ more) => setSupposed([...supposed, more])} />
    </details>
    ${supposed.map((one) => html`<p class="supposed">${one.text} <button type="button" class="link" onClick=${() => setSupposed(supposed.filter((each) => each !== one))}>remove</button></p>`)}
    ${
      supposed.length > 0 &&
      html`${
        desk.edit &&
        html`<form class="actions" onSubmit=${keep}>
          <input name="name" required aria-label="Name of the scenario" placeholder="A name" defaultValue=${kept?.name} />
          <button type="submit">${name ? "✓ Kept" : "Keep"}</button><button type="button" onClick=${apply}>Apply …</button>
        </form>`
      }
      <${Progress} answer=${keeping} />
      <${Progress} answer=${trial} doing="Planning" />
      ${trial.value && !trial.busy && !trial.error && html`<h3>The plan then <${Proof} proven=${false} /></h3><${TrialResult} desk=${desk} title=${name ?? "What if"} trial=${trial.value} />`}`
    }`;
}
