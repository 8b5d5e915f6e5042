import { html } from "./html.js";

/**
 * A place to drop a file on, or to click for the browser's own dialog. The input covers all of it, unseen.
 * @param {{label: string, file: File | undefined, onChoose: (file: File) => void}} props
 */
export function FileDrop({ label, file, onChoose }) {
  const chosen = (/** @type {{currentTarget: HTMLInputElement}} */ { currentTarget: input }) => {
    const [first] = input.files ?? [];
    if (first) onChoose(first);
    // The same file may be corrected and chosen again.
    input.value = "";
  };
  return html`<div class="drop">
    <input type="file" aria-label=${label} title="" accept=".xlsx,.xls,.ods,.csv,.tsv,.txt,.html,.htm" onChange=${chosen} />
    ${file ? html`<b>${file.name}</b> <span class="quiet">Drop or choose another</span>` : html`<b>Drop a file here</b> <span class="quiet">or click to choose one</span>`}
  </div>`;
}
