import { useState } from "preact/hooks";
import { query, useAnswer } from "./api.js";
import { number } from "./format.js";
import { html, Progress } from "./html.js";
import { OrderTable } from "./order-table.js";

const PAGE = 100;
const FILTERS = [
  ["", "All"],
  ["late,unmet", "Late or unmet"],
  ["unmet", "Unmet"],
  ["on-time", "On time"],
  ["later", "After the horizon"],
];

/**
 * The order book. The service searches and sorts, so its size does not matter here.
 * @param {{desk: Desk}} props
 */
export function Orders({ desk }) {
  const [asked, setAsked] = useState({ search: "", status: "", sort: "-lateTonneDays", offset: 0 });
  const ask = (/** @type {Partial<typeof asked>} */ other) => setAsked({ ...asked, offset: 0, ...other });
  /** @type {Answer<OrderPage>} */
  const page = useAnswer(`${desk.api}/orders${query({ ...asked, limit: PAGE, ...desk.plan })}`);
  const total = page.value?.total ?? 0;
  return html`
    <div class="toolbar">
      <input type="search" aria-label="Search orders" placeholder="Id, grade, width or group" value=${asked.search}
        onInput=${(/** @type {{currentTarget: HTMLInputElement}} */ event) => ask({ search: event.currentTarget.value })} />
      <div class="switch" role="group" aria-label="Status">
        ${FILTERS.map(([status = "", name]) => html`<button type="button" aria-pressed=${status === asked.status} onClick=${() => ask({ status })}>${name}</button>`)}
      </div>
      <span class="spacer" />
      <span class="quiet" role="status">${total ? `${number(asked.offset + 1)}–${number(Math.min(total, asked.offset + PAGE))} of ${number(total)}` : page.value && "No order matches"}</span>
      <button type="button" aria-label="Previous page" disabled=${asked.offset === 0} onClick=${() => ask({ offset: asked.offset - PAGE })}>‹</button>
      <button type="button" aria-label="Next page" disabled=${asked.offset + PAGE >= total} onClick=${() => ask({ offset: asked.offset + PAGE })}>›</button>
    </div>
    <${Progress} answer=${page} />
    <div class="scrolls">
      <${OrderTable} orders=${page.value?.orders ?? []} sort=${asked.sort} onSort=${(/** @type {string} */ sort) => ask({ sort })}
        selected=${desk.order?.id} onOpen=${desk.comparing ? undefined : (/** @type {OrderRow} */ order) => desk.open({ kind: "order", order })} />
    </div>`;
}
