import { useEffect, useState } from "preact/hooks";
import { query, useAnswer } from "./api.js";
import { WhatToSend } from "./empty.js";
import { Events, useStuck } from "./events.js";
import { KeyFigures, Totals } from "./figures.js";
import { moment } from "./format.js";
import { Gantt } from "./gantt.js";
import { html, Progress } from "./html.js";
import { Side } from "./side.js";
import { Tabs } from "./tabs.js";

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
  const plan = comparison?.plan ?? { planVersion: board?.planVersion ?? 0 };
  const selected = panel?.kind === "order" ? panel.order : undefined;
  /** @type {Answer<OrderPage>} */
  const found = useAnswer(selected ? `${api}/orders${query({ id: selected.id, ...plan })}` : null);
  const order = found.value?.orders.find((each) => each.id === selected?.id) ?? selected;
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
      ? (title, change, planVersion = board.planVersion) => open({ kind: "edit", title, edit: change, planVersion })
      : null;
  /** @type {Desk} */
  const desk = {
    api,
    plant,
    board,
    now,
    plan,
    comparing: comparison?.title,
    order,
    open,
    compare,
    edit,
    heat,
    selectHeat,
  };
  const shown = comparison?.board ?? board;
  /** @type {Drop} */
  const drop = (bar, caster, start, planVersion) =>
    open({
      kind: "edit",
      title: `Pin ${bar.id} on ${caster} at ${moment(start, board.zone)}`,
      edit: { action: "pin", sequence: bar.id, caster, start },
      planVersion,
      dragged: bar,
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
          order=${order} chosenHeat=${heat} onSelectHeat=${follow}
          onSelect=${(/** @type {Bar} */ bar) => !comparison && open({ kind: "sequence", id: bar.id })} onDrop=${edit && !comparison ? drop : undefined}>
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
      ${View && html`<${Side} key=${JSON.stringify(panel)} title=${title} wide=${panel?.kind === "upload"} onClose=${() => open(null)}><${View} desk=${desk} ...${panel} /><//>`}
    </div>`;
}
