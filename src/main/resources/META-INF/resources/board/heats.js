import { isHeat } from "./shop.js";

/**
 * A sequence's heats, each with its segment's steel and the time at which it begins to be cast. `timed` is there if the melt shop's rows show it.
 * @param {Board} board
 * @param {Bar} bar
 */
export function heatsOf(board, bar) {
  return bar.segments
    .flatMap((segment) => {
      const length = (Date.parse(segment.end) - Date.parse(segment.start)) / segment.heats;
      return Array.from({ length: segment.heats }, (_, i) => ({
        grade: segment.grade,
        widthMm: segment.widthMm,
        at: Date.parse(segment.start) + i * length,
        length,
      }));
    })
    .map((heat, i) => {
      const timed = board.meltShop?.heats.find((each) => isHeat(each, { sequence: bar.id, number: i + 1 }));
      return { ...heat, number: i + 1, at: timed ? Date.parse(timed.start) : heat.at, timed };
    });
}
