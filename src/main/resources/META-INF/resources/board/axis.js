import { day, HOUR, hour } from "./format.js";
import { html } from "./html.js";

const LEAST_PX_BETWEEN_HOURS = 56;

/**
 * The plant days in view, each with its line down the chart, and their hours where there is room.
 * @param {{board: Board, x: (time: string | number) => number, inView: (from: string, to: string) => boolean}} props
 */
export function Axis({ board, x, inView }) {
  const step = HOUR * ([1, 2, 4, 8].find((hours) => x(hours * HOUR) - x(0) >= LEAST_PX_BETWEEN_HOURS) ?? 25);
  return board.days
    .filter((each) => inView(each.start, each.end))
    .map((each) => {
      const hours = [];
      for (
        let time = Date.parse(each.start);
        step < 24 * HOUR && time < Date.parse(each.end) - step / 2;
        time += step
      ) {
        hours.push(
          html`<span class="hour" style=${{ left: `${x(time) - x(each.start)}px` }}>${hour(time, board.zone)}</span>`,
        );
      }
      return html`<div key=${each.date} class="day" style=${{ left: `${x(each.start)}px`, width: `${x(each.end) - x(each.start)}px` }}>
      <b>${day(each.date)}</b>${hours}
    </div>`;
    });
}
