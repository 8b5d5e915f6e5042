import { useEffect, useState } from "preact/hooks";
import { query, useAnswer } from "./api.js";
import { WhatToSend } from "./empty.js";
import { Events, stuckInWords, useStuck } from "./events.js";
import { KeyFigures, Totals } from "./figures.js";
import { moment } from "./format.js";
import { Gantt } from "./gantt.js";
import { html, Progress } from "./html.js";
import { Orders } from "./orders.js";
import { Side } from "./side.js";

/** @typedef {typeof import("./panels.js")} Panels */

/** @param {{panels: Panels | null, desk: Desk, shown: Board, stuck: import("./events.js").Stuck, prefix: string}} props */
function Tabs({ panels, desk, shown, stuck, prefix }) {
  const [tab, setTab] = useState("Orders");
  /** @type {Record<string, () => unknown>} */
  const views = {
    Orders: () =>
      desk.board.figures.orders
        ? html`<${Orders} desk=${desk} />`
        : html`<div class="scrolls"><${WhatToSend} prefix=${prefix} plant=${desk.plant.id} lacks="orders" /></div>`,
    "Materials and groups": () =>
      html`<div class="scrolls">${panels && html`<${panels.Flows} board=${shown} />`}</div>`,
    Versions: () => panels && html`<${panels.Versions} desk=${desk} />`,
    Overrides: () => panels && html`<${panels.Overrides} desk=${desk} />`,
    Events: () => html`<${Events} stuck=${stuck} api=${desk.api} plant=${desk.plant} zone=${desk.board.zone} />`,
  };
  const trouble = stuckInWords(stuck);
  return html`<section class="tabs">
    <nav aria-label="Views">${Object.keys(views).map(
      (name) => html`<button type="button" aria-pressed=${name === tab} onClick=${() => setTab(name)}>
      ${name} ${name === "Events" && trouble && html`<span class="tag alarm">! ${trouble}</span>`}
    </button>`,
    )}<span class="spacer" />
      <span class="downloads">Plan as <a download href="${desk.api}/plan.xlsx?planVersion=${desk.board.planVersion}">Excel</a> or <a download href="${desk.api}/plan.csv?planVersion=${desk.board.planVersion}">CSV</a></span>
    </nav>
    ${views[tab]?.()}
  </section>`;
}

/**
 * One plant's page. `header` gives the bar above it.
 * @param {{plant: SessionPlant, now: number, prefix: string, comebacks: number, strays: Rejected[], header: (board?: Board) => unknown}} props
 */
export function PlantPage({ plant, now, prefix, comebacks, strays, header }) {
  const api = `/api/plants/${encodeURIComponent(plant.id)}`;
  /** @type {Answer<Board>} */
  const current = useAnswer(plant.planVersion ? `${api}/board${query({ planVersion: plant.planVersion })}` : null, {
    stamp: comebacks,
  });
  const stuck = useStuck(api, plant, now, strays);
  const [panel, setPanel] = useState(/** @type {Panel | null} */ (null));
  const [heat, selectHeat] = useState(/** @type {HeatKey | null} */ (null));
  /** @type {Desk["open"]} */
  const open = (next) => {
    setPanel(next);
    selectHeat(null);
  };
  const [comparison, compare] = useState(/** @type {Comparison | null} */ (null));
  const [panels, setPanels] = useState(/** @type {Panels | null} */ (null));
  const board = current.value;
  useEffect(() => {
    if (board && !panels) import("./panels.js").then(setPanels, () => {});
  }, [board]);
  if (!board) {
    return html`${header()}${
      plant.planVersion
        ? html`<div class="empty"><${Progress} answer=${current} doing="Loading the plan" /></div>`
        : html`<${WhatToSend} prefix=${prefix} plant=${plant.id} lacks="plant" /><${Events} stuck=${stuck} api=${api} plant=${plant} zone="UTC" />`
    }`;
  }
  /** @type {Desk["edit"]} */
  const edit =
    plant.role === "planner"
      ? (title, change) => open({ kind: "edit", title, edit: change, planVersion: board.planVersion })
      : null;
  /** @type {Desk} */
  const desk = { api, plant, board, now, open, compare, edit, heat, selectHeat };
  const shown = comparison?.board ?? board;
  /** @type {(bar: Bar, caster: string, start: string) => void} */
  const drop = (bar, caster, start) =>
    edit?.(`Pin ${bar.id} on ${caster} at ${moment(start, board.zone)}`, {
      action: "pin",
      sequence: bar.id,
      caster,
      start,
    });
  // The panel that tried a plan stays open, and the chart alone shows the heat's path.
  const follow = (/** @type {HeatKey} */ chosen) => {
    if (!comparison) open({ kind: "sequence", id: chosen.sequence });
    selectHeat(chosen);
  };
  const [title, View] = panel && panels ? panels.viewOf(panel) : [];
  return html`${header(board)}
    <${Progress} answer=${current} />
    <${KeyFigures} board=${shown} before=${comparison?.difference.before} />
    <${Totals} board=${shown} before=${comparison?.difference.before} />
    <div class="work">
      <main>
        <${Gantt} board=${shown} now=${comparison ? Date.parse(shown.now) : now} selected=${panel?.kind === "sequence" ? panel.id : undefined} changes=${comparison?.difference.sequences}
          chosenHeat=${heat} onSelectHeat=${follow}
          onSelect=${(/** @type {Bar} */ bar) => board.sequences.some((each) => each.id === bar.id) && open({ kind: "sequence", id: bar.id })} onDrop=${edit && !comparison ? drop : undefined}>
          <span class="spacer" />
          ${
            comparison
              ? html`<span class="banner" role="status"><b>Not the current plan.</b> ${comparison.title}</span><button type="button" onClick=${() => open(null)}>Back</button>`
              : html`<button type="button" onClick=${() => open({ kind: "what-if" })}>What if</button>
              <button type="button" onClick=${() => open({ kind: "promise" })}>Promise a date</button>
              ${
                edit &&
                html`<button type="button" onClick=${() => open({ kind: "outage" })}>Add an outage</button>
                <button type="button" onClick=${() => open({ kind: "upload" })}>Upload</button>`
              }`
          }
        <//>
        <${Tabs} panels=${panels} desk=${desk} shown=${shown} stuck=${stuck} prefix=${prefix} />
      </main>
      ${View && html`<${Side} key=${JSON.stringify(panel)} title=${title} onClose=${() => open(null)}><${View} desk=${desk} ...${panel} /><//>`}
    </div>`;
}
