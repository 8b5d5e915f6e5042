import htm from "htm";
import { h } from "preact";

/** Whatever is put into a template becomes text or a property, never markup. */
export const html = htm.bind(h);

/**
 * A form's submit handler, which gets its fields as text.
 * @param {(field: (name: string) => string) => void} use
 */
export function submitted(use) {
  return (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const data = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    use((name) => String(data.get(name) ?? ""));
  };
}

/** @param {{label: string, name: string, options: string[], chosen?: string, onChoose?: (option: string) => void}} props */
export function Choice({ label, name, options, chosen, onChoose }) {
  return html`<label>${label}<select name=${name} onChange=${(/** @type {{currentTarget: HTMLSelectElement}} */ event) => onChoose?.(event.currentTarget.value)}>
    ${options.map((option) => html`<option key=${option} value=${option} defaultSelected=${option === chosen}>${option}</option>`)}
  </select></label>`;
}

/**
 * A list whose choice its owner keeps. Further properties go to the select.
 * @param {{options: [value: string, label: string][], value: string, onChoose: (value: string) => void}} props
 */
export function PickList({ options, value, onChoose, ...select }) {
  return html`<select ...${select} onChange=${(/** @type {{currentTarget: HTMLSelectElement}} */ event) => onChoose(event.currentTarget.value)}>
    ${options.map(([each, label]) => html`<option key=${each} value=${each} selected=${each === value}>${label}</option>`)}
  </select>`;
}

/** @param {{answer: Answer<unknown>, doing?: string}} props */
export function Progress({ answer, doing }) {
  if (answer.error) return html`<p class="problem" role="alert">${answer.error.message}</p>`;
  return answer.busy && doing ? html`<p class="quiet" role="status">${doing} …</p>` : null;
}
