import { useState } from "preact/hooks";
import { query } from "./api.js";
import { WhatToSend } from "./empty.js";
import { Events, stuckInWords } from "./events.js";
import { html } from "./html.js";
import { Orders } from "./orders.js";

/** The tabs that show the plan in the chart, whichever that is. */
const OF_THE_PLAN = ["Orders", "Materials and groups"];

/** @param {{panels: Panels | null, desk: Desk, shown: Board, stuck: import("./events.js").Stuck, prefix: string}} props */
export function Tabs({ panels, desk, shown, stuck, prefix }) {
  const [tab, setTab] = useState("Orders");
  /** @type {Record<string, () => unknown>} */
  const views = {
    Orders: () =>
      shown.figures.orders
        ? html`<${Orders} desk=${desk} />`
        : html`<div class="scrolls"><${WhatToSend} prefix=${prefix} plant=${desk.plant.id} lacks="orders" /></div>`,
    "Materials and groups": () =>
      html`<div class="scrolls">${panels && html`<${panels.Flows} board=${shown} />`}</div>`,
    Scenarios: () => panels && html`<${panels.Scenarios} desk=${desk} />`,
    Versions: () => panels && html`<${panels.Versions} desk=${desk} />`,
    Overrides: () => panels && html`<${panels.Overrides} desk=${desk} />`,
    Events: () => html`<${Events} stuck=${stuck} api=${desk.api} plant=${desk.plant} zone=${desk.board.zone} />`,
  };
  const trouble = stuckInWords(stuck);
  const planVersion = desk.plan.planVersion ?? desk.board.planVersion;
  const version = query({ planVersion });
  return html`<section class="tabs">
    <nav aria-label="Views">${Object.keys(views).map(
      (name) => html`<button type="button" aria-pressed=${name === tab} onClick=${() => setTab(name)}>
      ${name} ${name === "Events" && trouble && html`<span class="tag alarm">! ${trouble}</span>`}
    </button>`,
    )}<span class="spacer" />
      <span class="downloads">${desk.comparing ? `Version ${planVersion}` : "Plan"} as <a download href="${desk.api}/plan.xlsx${version}">Excel</a> or <a download href="${desk.api}/plan.csv${version}">CSV</a>
        ${!desk.comparing && html` · <button type="button" class="link" onClick=${() => desk.open({ kind: "programme" })}>Print a shift</button>`}</span>
    </nav>
    ${desk.comparing && OF_THE_PLAN.includes(tab) && html`<div class="follows">As in: ${desk.comparing}</div>`}
    ${views[tab]?.()}
  </section>`;
}
