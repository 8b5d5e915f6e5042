import { day, number } from "./format.js";
import { html } from "./html.js";

const HEIGHT = 100;

/** @param {{board: Board, flow: Flow, planned: string, against: string}} props */
function FlowChart({ board, flow, planned, against }) {
  const most = Math.max(1, ...flow.planned, ...flow.against);
  const y = (/** @type {number} */ tonnes) => HEIGHT * (1 - tonnes / most);
  const dates = board.days.map((each) => day(each.date));
  const title = `${flow.id}: ${planned} (bars) against ${against} (line), ${flow.cumulative ? "summed up" : "by day"}`;
  return html`<figure class="flow">
    <figcaption><b>${flow.id}</b> <span class="quiet">${planned} ▮ against ${against} ―, ${flow.cumulative ? "summed up" : "by day"}</span></figcaption>
    <small class="quiet">${number(most, most < 100 ? 1 : 0)} t</small>
    <svg viewBox="0 -2 ${dates.length} ${HEIGHT + 2}" preserveAspectRatio="none" role="img" aria-label=${title}>
      ${flow.planned.map(
        (tonnes, i) => html`<g>
        <title>${dates[i]}: ${planned} ${number(tonnes, 1)} t, ${against} ${number(flow.against[i] ?? 0, 1)} t</title>
        <rect class="slot" x=${i} y="0" width="1" height=${HEIGHT} />
        <rect x=${i + 0.15} y=${y(tonnes)} width="0.7" height=${HEIGHT - y(tonnes)} />
      </g>`,
      )}
      <path d=${flow.against.map((tonnes, i) => `${i ? "L" : "M"}${i} ${y(tonnes)}h1`).join("")} />
    </svg>
    <small class="quiet ends"><span>${dates[0]}</span><span>${dates.at(-1)}</span></small>
  </figure>`;
}

/** @param {{board: Board}} props */
export function Flows({ board }) {
  if (board.materials.length + board.groups.length === 0)
    return html`<p class="quiet pad">This plant has no materials and no groups.</p>`;
  return html`<div class="flows">
    ${board.materials.map((flow) => html`<${FlowChart} board=${board} flow=${flow} planned="use" against="supply" />`)}
    ${board.groups.map((flow) => html`<${FlowChart} board=${board} flow=${flow} planned="flow" against="target" />`)}
  </div>`;
}
