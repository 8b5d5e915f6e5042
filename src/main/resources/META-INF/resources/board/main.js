import { render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { call } from "./api.js";
import { WhatToSend } from "./empty.js";
import { Strays, useStrays } from "./events.js";
import { moment } from "./format.js";
import { html, PickList } from "./html.js";
import { PlantPage } from "./plant.js";
import { Start } from "./start.js";

const EVERY_MS = 1000;
const PATIENCE_MS = 5000;
const SIGNED_OUT = [401, 499];

/** Asks each second, which keeps the page live and shows at once when it is not. `comebacks` counts the ends of failures. */
function useSession() {
  const [state, setState] = useState(
    /** @type {Answer<Session> & {comebacks: number}} */ ({ busy: true, comebacks: 0 }),
  );
  useEffect(() => {
    const ask = () =>
      call("/api/session", undefined, { patience: PATIENCE_MS }).then(
        (value) => setState((last) => ({ value, busy: false, comebacks: last.comebacks + (last.error ? 1 : 0) })),
        (error) => setState((last) => ({ ...last, error })),
      );
    if (state.busy && !state.error) ask();
    else if (!SIGNED_OUT.includes(state.error?.status ?? 0)) setTimeout(ask, EVERY_MS);
  }, [state]);
  return state;
}

function App() {
  const { value: session, error, comebacks } = useSession();
  const strays = useStrays(session);
  const [chosen, setChosen] = useState(new URLSearchParams(location.search).get("plant"));
  const plant = session?.plants.find((each) => each.id === chosen) ?? session?.plants[0];
  const [starting, setStarting] = useState(false);
  const choose = (/** @type {string} */ id) => {
    history.replaceState(null, "", `?plant=${encodeURIComponent(id)}`);
    setChosen(id);
  };
  const show = (/** @type {string} */ id) => {
    choose(id);
    setStarting(false);
  };
  useEffect(() => {
    document.title = plant ? `${plant.id} · Tundish` : "Tundish";
    // A plant that arrives later must not take this one's place.
    if (plant && !chosen) choose(plant.id);
  }, [plant?.id]);

  const header = (/** @type {Board | undefined} */ board) => html`<header>
      <h1>Tundish</h1>
      ${
        plant &&
        html`<${PickList} aria-label="Plant" options=${session?.plants.map(({ id }) => [id, id])} value=${plant.id} onChoose=${show} />`
      }
      ${plant && session?.plansSomePlant && html`<button type="button" class="link" onClick=${() => setStarting(!starting)}>${starting ? `Back to ${plant.id}` : "New plant"}</button>`}
      ${board && html`<span>Version <b>${board.planVersion}</b></span>`}
      <span class="spacer" />
      ${board && session && html`<span><b>${moment(session.now, board.zone)}</b> ${board.zone}</span>`}
      ${plant && html`<span>${session?.name}, ${plant.role}</span>`}
      ${session?.canSignOut && html`<a href="/signout">Sign out</a>`}
      ${session && !error && html`<span class="live">● live</span>`}
    </header>
    ${
      error &&
      html`<p class="lost" role="alert"><b>Not live.</b> ${
        SIGNED_OUT.includes(error.status ?? 0)
          ? html`Your session has ended. <a href="/signin">Sign in again</a>`
          : `${error.message} ${board ? "The plan shown may be out of date." : ""} Trying again …`
      }</p>`
    }`;

  if (!session || !plant || starting)
    return html`${header(undefined)}${
      session &&
      html`<div class="scrolls">
        ${session.plansSomePlant && html`<${Start} plants=${session.plants} onLoaded=${show} />`}
        <${WhatToSend} prefix=${session.topicPrefix} lacks="plant" aside=${session.plansSomePlant} />
        <${Strays} strays=${strays} zone="UTC" />
      </div>`
    }`;
  return html`<${PlantPage} key=${plant.id} plant=${plant} now=${Date.parse(session.now)} prefix=${session.topicPrefix} comebacks=${comebacks} strays=${strays} header=${header} />`;
}

render(html`<${App} />`, document.body);
