import { useState } from "preact/hooks";
import { call, query, useAnswer, useRequest } from "./api.js";
import { FIGURES } from "./figures.js";
import { signed } from "./format.js";
import { html, Progress } from "./html.js";
import { whatIfOf } from "./suppositions.js";

const COMPARED = FIGURES.slice(0, 5);

/** @param {{answer: Answer<Trial> | undefined}} props */
function Changes({ answer }) {
  const trial = answer?.value;
  if (!trial)
    return html`<td colspan=${COMPARED.length + 2} class="steel">${answer && html`<${Progress} answer=${answer} doing="Planning" />`}</td>`;
  const { before, after, laterCount } = trial.difference;
  return html`${COMPARED.map(([, value, , decimals]) => html`<td class="number">${signed(value(after) - value(before), decimals)}</td>`)}
    <td class="number">${laterCount}</td>
    <td class="number quiet">${trial.planVersion}${trial.waiting.length > 0 && html` <span class="tag alarm" title=${trial.waiting.join("\n")}>part left out</span>`}</td>`;
}

/**
 * The what-ifs that are kept, side by side. A scenario keeps its facts and no plan, so each is tried on the plan of the moment.
 * @param {{desk: Desk}} props
 */
export function Scenarios({ desk }) {
  const [deleted, send] = useRequest();
  const url = `${desk.api}/scenarios`;
  /** @type {Answer<Scenario[]>} */
  const kept = useAnswer(url, { stamp: [desk.plant.revision, deleted.busy] });
  const [tried, setTried] = useState(/** @type {Map<string, Answer<Trial>>} */ (new Map()));
  const keyOf = (/** @type {Scenario} */ { name, savedAt }) => `${savedAt} ${name}`;
  const scenarios = kept.value ?? [];
  // One after the other, since the service takes only a few questions at once.
  const compare = async () => {
    setTried(new Map(scenarios.map((each) => [keyOf(each), { busy: true }])));
    for (const scenario of scenarios) {
      const answer = await call(`${desk.api}/what-if`, whatIfOf(scenario.supposed)).then(
        (value) => ({ value, busy: false }),
        (error) => ({ error, busy: false }),
      );
      setTried((last) => new Map(last).set(keyOf(scenario), answer));
    }
  };
  if (kept.value?.length === 0)
    return html`<p class="quiet pad">None. Give a what-if a name to keep it, and compare it with others here.</p>`;
  return html`
    <div class="toolbar">
      <button type="button" disabled=${[...tried.values()].some((each) => each.busy)} onClick=${compare}>Compare them</button>
      <span class="quiet">Each figure is the change against the current plan.</span>
    </div>
    <${Progress} answer=${kept} /><${Progress} answer=${deleted} />
    <div class="scrolls"><table aria-label="Scenarios">
      <thead><tr><th>Scenario</th>${COMPARED.map(([label, , unit]) => html`<th class="number">${label} ${unit}</th>`)}<th class="number">Worse off</th><th class="number">On version</th><td /></tr></thead>
      <tbody>${scenarios.map(
        (scenario) => html`<tr key=${scenario.name}>
        <td class="wraps"><button type="button" class="link" onClick=${() => desk.open({ kind: "what-if", scenario })}>${scenario.name}</button>
          <span class="quiet"> by ${scenario.author}: ${scenario.supposed.map((each) => each.text).join("; ")}</span></td>
        <${Changes} answer=${tried.get(keyOf(scenario))} />
        <td>${desk.edit && html`<button type="button" class="link" aria-label="Delete ${scenario.name}" onClick=${() => send(call(url + query({ name: scenario.name }), undefined, { method: "DELETE" }))}>delete</button>`}</td>
      </tr>`,
      )}</tbody>
    </table></div>`;
}
