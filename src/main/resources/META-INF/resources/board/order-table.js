import { number, words } from "./format.js";
import { html } from "./html.js";
import { Steel, slabsTaken } from "./steel.js";

/** @type {[label: string, sort?: string, numeric?: boolean][]} */
const COLUMNS = [
  ["Order", "id"],
  ["Grade", "grade"],
  ["Width", "widthMm", true],
  ["Takes"],
  ["Gets"],
  ["Tonnes", "tonnes", true],
  ["Group", "group"],
  ["Priority", "priority", true],
  ["Due", "due"],
  ["Complete", "completionDate"],
  ["Late t·days", "lateTonneDays", true],
];

const SIGNS = { "on-time": "✓", late: "▲", unmet: "✕", later: "·" };

/** @param {{order: OrderRow}} props */
export function Status({ order }) {
  // The plan can do no better than today for an order whose day has passed.
  if (order.status === "on-time" && (order.completionDate ?? "") > order.due)
    return html`<span class="status">✓ today, overdue</span>`;
  return html`<span class="status ${order.status}">${SIGNS[order.status]} ${order.status === "later" ? "after the horizon" : words(order.status)}</span>`;
}

/**
 * The steel of which it gets the most, a substitute before its own, and how many other kinds there are.
 * @param {{order: OrderRow}} props
 */
function Gets({ order }) {
  const [first] = order.sources.toSorted(
    (a, b) => Number(b.substituted) - Number(a.substituted) || b.tonnes - a.tonnes,
  );
  const kinds = new Set(order.sources.map((source) => `${source.grade} ${source.widthMm}`));
  return (
    first &&
    html`<${Steel} source=${first} /> ${kinds.size > 1 && html`<span class="quiet" title=${[...kinds].join(", ")}>+${kinds.size - 1}</span>`}`
  );
}

/** @param {{orders: OrderRow[], selected?: string, sort?: string, onSort?: (sort: string) => void, onOpen?: (order: OrderRow) => void}} props */
export function OrderTable({ orders, selected, sort, onSort, onOpen }) {
  return html`<table aria-label="Orders">
    <thead><tr>
      ${COLUMNS.map(
        ([
          label,
          field,
          numeric,
        ]) => html`<th class=${numeric ? "number" : ""} aria-sort=${!field ? null : sort === field ? "ascending" : sort === `-${field}` ? "descending" : null}>
        ${onSort && field ? html`<button type="button" class="plain" onClick=${() => onSort(sort === field ? `-${field}` : field)}>${label}</button>` : label}
      </th>`,
      )}
      <th>Status</th>
    </tr></thead>
    <tbody>${orders.map(
      (order) => html`<tr key=${order.id} aria-current=${order.id === selected}>
      <td>${onOpen ? html`<button type="button" class="link" onClick=${() => onOpen(order)}>${order.id}</button>` : order.id}</td>
      <td>${order.grade} ${order.exactGrade && html`<span class="tag" title="No other grade may fill it">exact</span>`}</td>
      <td class="number">${order.widthMm}</td>
      <td class="quiet">${slabsTaken(order)}</td>
      <td><${Gets} order=${order} /></td>
      <td class="number">${order.tonnes.toFixed(1)}</td>
      <td>${order.group}</td>
      <td class="number">${order.priority}</td>
      <td>${order.due}</td>
      <td>${order.completionDate ?? "–"}</td>
      <td class="number">${order.lateTonneDays ? number(Math.ceil(order.lateTonneDays)) : ""}</td>
      <td><${Status} order=${order} /> ${onOpen && order.lateTonneDays > 0 && html`<button type="button" class="link" aria-label="Why is ${order.id} late?" onClick=${() => onOpen(order)}>why?</button>`}</td>
    </tr>`,
    )}</tbody>
  </table>`;
}
