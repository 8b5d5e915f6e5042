import { counted, number } from "./format.js";
import { html, PickList, Progress } from "./html.js";
import { ReadingOptions, saidOf, withColumn } from "./mapping.js";

/** @typedef {import("./mapping.js").MappingProps} MappingProps */

/** A message names an option bare, and a column in quotes. */
const NAMES_AN_OPTION = /the choice \w/;

/** @type {Record<string, string[]>} */
const UNITS = { mass: ["t", "kg", "lb", "short tons", "long tons"], length: ["mm", "cm", "m", "in"] };

/** @param {MappingProps & {column: TableReading["columns"][number], fields: FileReading["fields"]}} props */
function Column({ column: { title, field, units, examples }, fields, mapping, onChange }) {
  const said = saidOf(mapping, title);
  const chosen = said.field ?? field ?? "ignore";
  const choices = UNITS[fields.find((each) => each.name === chosen)?.measures ?? ""];
  return html`<tr class=${chosen === "ignore" ? "quiet" : ""}>
    <td><b>${title || "(no heading)"}</b></td>
    <td class="examples">${examples.join(" · ")}</td>
    <td><${PickList} aria-label="Field of ${title}" disabled=${!title} value=${chosen} options=${[["ignore", "not read"], ...fields.map((each) => [each.name, each.label])]}
      onChoose=${(/** @type {string} */ other) => onChange(withColumn(mapping, title, other))} /></td>
    <td>${
      choices &&
      html`<${PickList} aria-label="Unit of ${title}" value=${said.unit ?? ""} options=${[["", [...(said.unit ? [] : units), "as written"].join(", ")], ...choices.map((unit) => [unit, unit])]}
        onChoose=${(/** @type {string} */ unit) => onChange(withColumn(mapping, title, chosen, unit))} />`
    }</td>
  </tr>`;
}

/** @param {MappingProps & {table: TableReading, fields: FileReading["fields"]}} props */
function Table({ table, fields, ...choices }) {
  return html`<h3>${table.name}</h3>
    <table aria-label="Columns">
      <thead><tr><th>Column</th><th>It holds</th><th>Read as</th><th>Unit</th></tr></thead>
      <tbody>${table.columns.map((column) => html`<${Column} column=${column} fields=${fields} ...${choices} />`)}</tbody>
    </table>
    ${
      table.firstRows.length > 0 &&
      html`<h3>The first rows as read, in tonnes and millimetres</h3>
      <div class="sideways"><table aria-label="First rows">
        <thead><tr>${table.fields.map((name) => html`<th>${fields.find((each) => each.name === name)?.label ?? name}</th>`)}</tr></thead>
        <tbody>${table.firstRows.map((row) => html`<tr>${row.map((value) => html`<td>${value}</td>`)}</tr>`)}</tbody>
      </table></div>`
    }`;
}

/** @param {TableReading[]} tables of one kind */
function sumOf(tables) {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  const tonnes = tables.reduce((sum, table) => sum + (table.tonnes ?? 0), 0);
  return `${tables[0]?.kind === "orders" ? counted(rows, "order") : `${counted(rows, "row")} of ${tables[0]?.kind}`}${tonnes ? `, ${number(tonnes, 3)} t` : ""}`;
}

/**
 * How a file is read, with the lists that change it. Its children stand beside the count of rows.
 * @param {MappingProps & {answer: Answer<FileReading>, choosesSheet?: boolean, children?: unknown}} props
 */
export function Reading({ answer, choosesSheet, children, ...choices }) {
  const reading = answer.value;
  if (!reading) return html`<${Progress} answer=${answer} doing="Reading" />`;
  const { tables, fields, faults, warnings, notes, sheets } = reading;
  return html`<div class="reading" aria-busy=${answer.busy}>
    <${Progress} answer=${answer} />
    <div class="actions"><p class="verdict spacer">${faults.length > 0 ? "It cannot be read yet" : tables.length > 0 && sumOf(tables)}</p>${children}</div>
    ${faults.length > 0 && html`<p class="problem faults" role="alert">${faults.join("\n")}</p>`}
    ${warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
    ${notes.filter((note) => !warnings.includes(note)).map((note) => html`<p class="quiet">${note}</p>`)}
    <${ReadingOptions} sheets=${choosesSheet ? sheets : []} open=${[...faults, ...warnings].some((text) => NAMES_AN_OPTION.test(text))} ...${choices} />
    ${tables.map((table) => html`<${Table} table=${table} fields=${fields} ...${choices} />`)}
  </div>`;
}
