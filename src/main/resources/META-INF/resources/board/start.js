import { useState } from "preact/hooks";
import { call, query, useAnswer, useRequest } from "./api.js";
import { FileDrop } from "./file-drop.js";
import { html, Progress } from "./html.js";
import { NO_MAPPING } from "./mapping.js";
import { Reading } from "./reading.js";

const SAMPLE = "/api/sample.xlsx";

/**
 * How the workbook is read, and the button that has it planned.
 * @param {{file: File, onLoaded: (plant: string) => void}} props
 */
function Workbook({ file, onLoaded }) {
  const [mapping, setMapping] = useState(NO_MAPPING);
  const [plant, setPlant] = useState({ id: "", shiftToNow: false });
  const parameters = query({ name: file.name, ...mapping, ...plant, id: plant.id || null });
  /** @type {Answer<FileReading>} */
  const reading = useAnswer(`/api/problems/reading${parameters}`, { body: file });
  const [loading, send] = useRequest();
  const usable = !reading.busy && !reading.error && reading.value?.faults.length === 0;
  const load = () =>
    send(call(`/api/problems${parameters}`, file), (/** @type {{plant: string}} */ loaded) => onLoaded(loaded.plant));
  return html`
    <label>Plant's id<input placeholder="as in the workbook" onChange=${(/** @type {{currentTarget: HTMLInputElement}} */ event) => setPlant({ ...plant, id: event.currentTarget.value.trim() })} /></label>
    <label>Move its dates to today<input type="checkbox" onChange=${() => setPlant({ ...plant, shiftToNow: !plant.shiftToNow })} /></label>
    <${Reading} answer=${reading} mapping=${mapping} onChange=${setMapping}>
      <button type="button" class="primary" disabled=${!usable || loading.busy} onClick=${load}>Plan it</button>
    <//>
    <${Progress} answer=${loading} doing="Storing" />`;
}

/**
 * A new plant from a workbook, or from the sample.
 * @param {{plants: SessionPlant[], onLoaded: (plant: string) => void}} props
 */
export function Start({ plants, onLoaded }) {
  const [chosen, setChosen] = useState(/** @type {{file: File, stamp: number} | null} */ (null));
  const [sample, send] = useRequest();
  const choose = (/** @type {File} */ file) => setChosen({ file, stamp: Date.now() });
  return html`<section class="empty start" aria-label="New plant">
    <h2>${plants.length > 0 ? "Plan another plant" : "Plan your first plant"}</h2>
    <p>Give Tundish a workbook with the plant's casters, grades and orders. It shows how it reads the orders before it plans them. <a download href=${SAMPLE}>The sample workbook</a> has every sheet and column, for a generated plant.</p>
    <${FileDrop} label="Workbook" file=${chosen?.file} onChoose=${choose} />
    <div class="actions"><button type="button" disabled=${sample.busy} onClick=${() => send(call(SAMPLE), (/** @type {Blob} */ bytes) => choose(new File([bytes], "sample.xlsx")))}>Take the sample</button></div>
    <${Progress} answer=${sample} doing="Making the sample" />
    ${chosen && html`<${Workbook} key=${chosen.stamp} file=${chosen.file} onLoaded=${onLoaded} />`}
  </section>`;
}
