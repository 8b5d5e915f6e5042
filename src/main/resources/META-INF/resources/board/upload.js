import { useState } from "preact/hooks";
import { call, query, useAnswer, useRequest } from "./api.js";
import { UndoUpload } from "./audit.js";
import { FileDrop } from "./file-drop.js";
import { number } from "./format.js";
import { Choice, html, Progress } from "./html.js";
import { NO_MAPPING, SavedMappings } from "./mapping.js";
import { Reading } from "./reading.js";
import { TrialResult } from "./trial.js";

/** @param {{desk: Desk, file: File, parameters: string, onBack: () => void}} props */
function Preview({ desk, file, parameters, onBack }) {
  /** @type {Answer<UploadPreview>} */
  const preview = useAnswer(`${desk.api}/uploads/preview${parameters}`, { body: file });
  /** @type {ReturnType<typeof useRequest<{entry: number}>>} */
  const [stored, send] = useRequest();
  if (stored.value)
    return html`<p role="status"><b>${file.name} is stored</b>, and the plan follows. It can be undone for a day, here or under Overrides.</p>
      <p><${UndoUpload} desk=${desk} entry=${stored.value.entry} /></p>`;
  const found = preview.value;
  return html`<${Progress} answer=${preview} doing="Planning" />
    ${found && html`<p><b>${number(found.added)} added, ${number(found.changed)} changed, ${number(found.unchanged)} unchanged, ${number(found.removed)} deleted</b></p>`}
    <div class="actions">
      <button type="button" class="primary" disabled=${!found || stored.busy} onClick=${() => send(call(`${desk.api}/uploads${parameters}`, file))}>Apply</button>
      <button type="button" onClick=${onBack}>Back to the columns</button>
    </div>
    <${Progress} answer=${stored} doing="Applying" />
    ${found && html`<${TrialResult} desk=${desk} title=${file.name} trial=${found.trial} />`}`;
}

/**
 * First how the table is read, then what it would do to the plan. The second step hides the form, so what is applied is what was shown.
 * @param {{desk: Desk}} props
 */
export function UploadPanel({ desk }) {
  const [chosen, setChosen] = useState(/** @type {{body: File, stamp: number} | undefined} */ (undefined));
  const [which, setWhich] = useState({ list: "orders", replace: false });
  const [mapping, setMapping] = useState(NO_MAPPING);
  const [previewing, setPreviewing] = useState(false);
  const file = chosen?.body;
  const parameters = query({ name: file?.name, ...which, ...mapping });
  /** @type {Answer<FileReading>} */
  const reading = useAnswer(file ? `${desk.api}/uploads/reading${parameters}` : null, chosen);
  if (file && previewing)
    return html`<${Preview} desk=${desk} file=${file} parameters=${parameters} onBack=${() => setPreviewing(false)} />`;
  const usable = !reading.busy && !reading.error && reading.value?.faults.length === 0;
  return html`
    <${FileDrop} label="File" file=${file} onChoose=${(/** @type {File} */ body) => setChosen({ body, stamp: Date.now() })} />
    <${Choice} label="It lists" name="list" options=${["orders", "outages", "supplies", "stock"]} chosen=${which.list} onChoose=${(/** @type {string} */ list) => setWhich({ ...which, list })} />
    <label>Delete the others<input type="checkbox" checked=${which.replace} onChange=${() => setWhich({ ...which, replace: !which.replace })} /></label>
    <${SavedMappings} desk=${desk} mapping=${mapping} onChange=${setMapping} />
    ${mapping !== NO_MAPPING && html`<p><button type="button" class="link" onClick=${() => setMapping(NO_MAPPING)}>Forget these choices</button></p>`}
    <${Reading} answer=${reading} choosesSheet mapping=${mapping} onChange=${setMapping}>
      <button type="button" class="primary" disabled=${!usable} onClick=${() => setPreviewing(true)}>Preview</button>
    <//>`;
}
