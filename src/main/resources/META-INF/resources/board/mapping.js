import { call, query, useAnswer, useRequest } from "./api.js";
import { html, PickList, Progress, submitted } from "./html.js";

/** @typedef {{mapping: Mapping, onChange: (mapping: Mapping) => void}} MappingProps */

/** @type {Mapping} */
export const NO_MAPPING = { map: [], decimal: null, dates: null, periods: null, encoding: null, sheet: [], closed: [] };

/** @type {[name: "decimal" | "dates" | "periods" | "encoding", label: string, options: [string, string][]][]} */
const OPTIONS = [
  [
    "decimal",
    "Decimal sign",
    [
      ["point", "point, as in 1,250.5"],
      ["comma", "comma, as in 1.250,5"],
    ],
  ],
  [
    "dates",
    "Dates",
    [
      ["dmy", "dmy: the day first"],
      ["mdy", "mdy: the month first"],
    ],
  ],
  [
    "periods",
    "Periods",
    [
      ["week", "week: 03.2027 is week 3"],
      ["month", "month: 03.2027 is March"],
    ],
  ],
  [
    "encoding",
    "Encoding",
    [
      ["UTF-8", "UTF-8"],
      ["windows-1252", "windows-1252, Western"],
      ["windows-1250", "windows-1250, Central European"],
      ["windows-1251", "windows-1251, Cyrillic"],
      ["windows-1254", "windows-1254, Turkish"],
      ["windows-1256", "windows-1256, Arabic"],
      ["GB18030", "GB18030, Chinese"],
      ["Shift_JIS", "Shift_JIS, Japanese"],
    ],
  ],
];

/** @type {(pair: string) => string} */
const titleOf = (pair) => pair.slice(0, pair.lastIndexOf("="));

/** @type {(mapping: Mapping, title: string) => {field: string | undefined, unit: string | undefined}} What the planner has said of a column. */
export function saidOf(mapping, title) {
  const [, field, unit] = mapping.map.find((pair) => titleOf(pair) === title)?.match(/=(\w+)(?: \(([^=]*)\))?$/) ?? [];
  return { field, unit };
}

/** @type {(mapping: Mapping, title: string, field: string, unit?: string) => Mapping} No other column keeps that field. */
export const withColumn = (mapping, title, field, unit) => ({
  ...mapping,
  map: [
    ...mapping.map.filter(
      (pair) => titleOf(pair) !== title && (field === "ignore" || saidOf(mapping, titleOf(pair)).field !== field),
    ),
    `${title}=${field}${unit ? ` (${unit})` : ""}`,
  ],
});

/**
 * What a file may leave open. The messages of the service name these labels.
 * @param {MappingProps & {sheets: string[], open: boolean}} props
 */
export function ReadingOptions({ mapping, onChange, sheets, open }) {
  /** @type {[string, string]} */
  const unsaid = ["", "as the file shows"];
  return html`<details open=${open}>
    <summary>Numbers, dates and statuses</summary>
    ${OPTIONS.map(
      ([
        name,
        label,
        options,
      ]) => html`<label>${label}<${PickList} options=${[unsaid, ...options]} value=${mapping[name] ?? ""}
        onChoose=${(/** @type {string} */ value) => onChange({ ...mapping, [name]: value || null })} /></label>`,
    )}
    ${
      sheets.length > 1 &&
      html`<label>Sheet<${PickList} options=${[unsaid, ["*", "all"], ...sheets.map((sheet) => [sheet, sheet])]} value=${mapping.sheet[0] ?? ""}
        onChoose=${(/** @type {string} */ sheet) => onChange({ ...mapping, sheet: sheet ? [sheet] : [] })} /></label>`
    }
    <label>Closed statuses<input placeholder="more of them, with commas" key=${mapping.closed.join()} defaultValue=${mapping.closed.join(", ")}
      onChange=${(/** @type {{currentTarget: HTMLInputElement}} */ event) =>
        onChange({
          ...mapping,
          closed: event.currentTarget.value
            .split(",")
            .map((status) => status.trim())
            .filter(Boolean),
        })} /></label>
  </details>`;
}

/**
 * Keeps the choices under a name, for the next export of the same kind.
 * @param {MappingProps & {desk: Desk}} props
 */
export function SavedMappings({ desk, mapping, onChange }) {
  const [change, send] = useRequest();
  const url = `${desk.api}/mappings`;
  /** @type {Answer<SavedMapping[]>} */
  const saved = useAnswer(url, { stamp: change.busy });
  return html`<div class="saved">
    ${saved.value?.map(
      ({ name, mapping: kept }) => html`<span class="tag" key=${name}>
      <button type="button" class="link" onClick=${() => onChange(kept)}>Read it as “${name}”</button>
      <button type="button" class="plain" aria-label="Delete the mapping ${name}" onClick=${() => send(call(url + query({ name }), undefined, { method: "DELETE" }))}>✕</button>
    </span>`,
    )}
    ${
      mapping !== NO_MAPPING &&
      html`<form class="actions" onSubmit=${submitted((field) => send(call(url + query({ name: field("name") }), mapping)))}>
      <input name="name" required aria-label="Name of the mapping" placeholder="A name for these choices" /><button type="submit">Save the mapping</button>
    </form>`
    }
    <${Progress} answer=${change} />
  </div>`;
}
