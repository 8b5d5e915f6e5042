import { html } from "./html.js";

/** The narrowest width still has this share of the profile's height. */
const LEAST_SHARE = 0.15;

/** @type {(board: Board) => [narrowest: number, widest: number]} One scale serves all casters. */
export function widthRange(board) {
  const all = board.sequences.flatMap((bar) => bar.segments.map((segment) => segment.widthMm));
  return [all.reduce((a, b) => Math.min(a, b), Infinity), all.reduce((a, b) => Math.max(a, b), 0)];
}

/**
 * The width that a caster's mould has over time, under its sequences.
 * @param {{caster: string, bars: Bar[], range: [number, number], box: (start: string, end: string) => object}} props
 */
export function WidthProfile({ caster, bars, range: [narrowest, widest], box }) {
  const height = (/** @type {number} */ widthMm) =>
    `${100 * (LEAST_SHARE + ((1 - LEAST_SHARE) * (widthMm - narrowest)) / (widest - narrowest || 1))}%`;
  return html`<div class="profile" role="img" aria-label="Width profile of ${caster}">${bars.flatMap((bar) =>
    bar.segments.map(
      ({ start, end, widthMm }) =>
        html`<span title="${widthMm} mm" style=${{ ...box(start, end), height: height(widthMm) }} />`,
    ),
  )}</div>`;
}
