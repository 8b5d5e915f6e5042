import { useState } from "preact/hooks";
import { call, useAnswer } from "./api.js";
import { number } from "./format.js";
import { Choice, html, Progress } from "./html.js";
import { TrialResult } from "./trial.js";

/** @typedef {{parameters: URLSearchParams, body: File, stamp: number}} Asked */

/** @param {{desk: Desk, asked: Asked}} props */
function Preview({ desk, asked }) {
  /** @type {Answer<UploadPreview>} */
  const preview = useAnswer(`${desk.api}/uploads/preview?${asked.parameters}`, asked);
  const [applying, setApplying] = useState(/** @type {Answer<never>} */ ({ busy: false }));
  const apply = () => {
    setApplying({ busy: true });
    call(`${desk.api}/uploads?${asked.parameters}`, asked.body).then(
      () => desk.open(null),
      (error) => setApplying({ error, busy: false }),
    );
  };
  const found = preview.value;
  return html`<${Progress} answer=${preview} doing="Reading and planning" />
    ${
      found &&
      html`
      <p><b>${number(found.added)} added, ${number(found.changed)} changed, ${number(found.unchanged)} unchanged, ${number(found.removed)} deleted</b></p>
      ${found.notes.map((note) => html`<p class="warning">${note}</p>`)}
      <div class="actions"><button type="button" class="primary" disabled=${applying.busy} onClick=${apply}>Apply</button></div>
      <${Progress} answer=${applying} doing="Applying" />
      <${TrialResult} desk=${desk} title=${asked.body.name} trial=${found.trial} />`
    }`;
}

/**
 * Any change to the form takes the preview away, so that what is applied is what was shown.
 * @param {{desk: Desk}} props
 */
export function UploadPanel({ desk }) {
  const [asked, setAsked] = useState(/** @type {Asked | null} */ (null));
  const submit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const data = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    const body = /** @type {File} */ (data.get("file"));
    const parameters = new URLSearchParams({ name: body.name });
    data.forEach((value, name) => {
      if (typeof value === "string" && value) parameters.set(name, value);
    });
    setAsked({ parameters, body, stamp: Date.now() });
  };
  return html`<form onSubmit=${submit} onInput=${() => setAsked(null)}>
      <label>File<input type="file" name="file" accept=".csv,.tsv,.txt,.xlsx" required /></label>
      <${Choice} label="It lists" name="list" options=${["orders", "outages", "supplies", "stock"]} />
      <label>Delete the others<input type="checkbox" name="replace" value="true" /></label>
      <p class="quiet">Only if a message asks for one:</p>
      <${Choice} label="--decimal" name="decimal" options=${["", "point", "comma"]} />
      <${Choice} label="--dates" name="dates" options=${["", "dmy", "mdy"]} />
      <label>--map<input name="map" placeholder="Wunsch=due, Gewicht=kg" /></label>
      <label>--encoding<input name="encoding" placeholder="windows-1250" /></label>
      <label>--sheet<input name="sheet" /></label>
      <div class="actions"><button type="submit">Preview</button></div>
    </form>
    ${asked && html`<${Preview} key=${asked.stamp} desk=${desk} asked=${asked} />`}`;
}
