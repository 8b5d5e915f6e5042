import { render } from "preact";
import { useState } from "preact/hooks";
import { KeyFigures, Totals } from "./figures.js";
import { Flows } from "./flows.js";
import { counted, moment } from "./format.js";
import { Gantt } from "./gantt.js";
import { html } from "./html.js";
import { OrderTable } from "./order-table.js";
import { SequenceFacts } from "./sequence-facts.js";
import { Side } from "./side.js";

const LATE_ORDERS_SHOWN = 500;

/** @type {{board: Board, orders: OrderRow[]}} */
const { board, orders } = JSON.parse(document.getElementById("plan")?.textContent ?? "");
const late = orders.filter((order) => order.lateTonneDays > 0).sort((a, b) => b.lateTonneDays - a.lateTonneDays);

/** The page of `tundish plan --report`. Its plan is in the file, and it asks nobody for anything. */
function Report() {
  const [id, setId] = useState("");
  const [heat, selectHeat] = useState(/** @type {HeatKey | null} */ (null));
  const bar = board.sequences.find((each) => each.id === id);
  /** @type {(sequence: string, chosen?: HeatKey) => void} */
  const select = (sequence, chosen) => {
    setId(sequence);
    selectHeat(chosen ?? null);
  };
  return html`<header><h1>Tundish</h1><b>${board.plant}</b><span class="spacer" /><span>Planned from <b>${moment(board.now, board.zone)}</b> ${board.zone}</span></header>
    <${KeyFigures} board=${board} />
    <${Totals} board=${board} />
    <div class="work">
      <main>
        <${Gantt} board=${board} now=${Date.parse(board.now)} selected=${bar?.id} onSelect=${(/** @type {Bar} */ each) => select(each.id)}
          chosenHeat=${heat} onSelectHeat=${(/** @type {HeatKey} */ chosen) => select(chosen.sequence, chosen)} />
        <section class="tabs"><div class="scrolls">
          <${Flows} board=${board} />
          <h3 class="pad">${counted(late.length, "late order")}${late.length > LATE_ORDERS_SHOWN && `, of which the ${LATE_ORDERS_SHOWN} worst`}</h3>
          ${late.length > 0 && html`<${OrderTable} orders=${late.slice(0, LATE_ORDERS_SHOWN)} />`}
        </div></section>
      </main>
      ${
        bar &&
        html`<${Side} key=${bar.id} title="Sequence ${bar.id}" onClose=${() => select("")}>
        <${SequenceFacts} board=${board} bar=${bar} chosenHeat=${heat} onSelectHeat=${selectHeat} orders=${orders.filter((order) => order.sources.some((source) => source.sequence === bar.id))} />
      <//>`
      }
    </div>`;
}

document.title = `${board.plant} · Tundish`;
render(html`<${Report} />`, document.body);
