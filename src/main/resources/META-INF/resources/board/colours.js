// The fills of the chart. The colours are Paul Tol's "light" scheme, which stays apart for colour-blind eyes and under dark text.
const BLUE = "#77aadd";
const ORANGE = "#ee8866";
const YELLOW = "#eedd88";
const CYAN = "#99ddff";
const MINT = "#44bb99";
const GREY = "#dddddd";
const COLOURS = [BLUE, ORANGE, YELLOW, "#ffaabb", CYAN, MINT, "#bbcc33", "#aaaa00"];

/** No eye tells forty colours apart, so each of the eight comes in five textures. */
const TEXTURES = [
  "",
  "repeating-linear-gradient(45deg, #fffa 0 2px, transparent 2px 6px), ",
  "radial-gradient(#fffd 1.3px, transparent 1.8px) 0 0 / 6px 6px, ",
  "repeating-linear-gradient(0deg, #fffa 0 2px, transparent 2px 6px), ",
  "repeating-linear-gradient(-45deg, #0003 0 1px, transparent 1px 5px), ",
];

/** @param {number} index */
export const nthFill = (index) =>
  `${TEXTURES[Math.floor(index / COLOURS.length) % TEXTURES.length]}${COLOURS[index % COLOURS.length]}`;

/** @typedef {{label: string, title?: string, fill: string}} Swatch */
/** @typedef {(bar: Bar, grade: string) => Swatch} Colouring The fill of a sequence's heats of one grade. */

const STATES = { planned: GREY, frozen: CYAN, pinned: YELLOW, running: MINT };

/** @type {Record<string, (board: Board) => Colouring>} */
export const COLOURINGS = {
  "grade family": (board) => {
    const swatches = new Map(
      board.gradeFamilies.flatMap((family, index) =>
        family.map((grade) => [
          grade,
          {
            label: `${family[0]}${family.length > 1 ? ` +${family.length - 1}` : ""}`,
            title: family.join(", "),
            fill: nthFill(index),
          },
        ]),
      ),
    );
    return (_, grade) => swatches.get(grade) ?? { label: grade, fill: GREY };
  },
  lateness:
    () =>
    ({ lateShare }) => {
      if (lateShare === null) return { label: "for no order", fill: GREY };
      if (lateShare === 0) return { label: "all on time", fill: CYAN };
      return lateShare <= 0.5
        ? { label: "up to half late", fill: YELLOW }
        : { label: "more than half late", fill: ORANGE };
    },
  group:
    (board) =>
    ({ group }) => {
      const index = board.groups.findIndex((each) => each.id === group);
      return group === null || index < 0
        ? { label: "no group", fill: GREY }
        : { label: group, title: "It gets most of the sequence's tonnes", fill: nthFill(index) };
    },
  state:
    () =>
    ({ state }) => ({ label: state, fill: STATES[state] }),
};
