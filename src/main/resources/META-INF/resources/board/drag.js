import { useRef, useState } from "preact/hooks";
import { MINUTE } from "./format.js";

const LEAST_PX = 5;
const SNAP_MS = 5 * MINUTE;

/**
 * Dragging a sequence to another time or caster. Escape calls it off.
 * @param {Board} board
 * @param {number} pxPerMs
 * @param {(board: Board | null) => void} hold Keeps the chart on a version, so that no newer one takes the sequence from under the pointer.
 * @param {Drop | undefined} onDrop
 */
export function useDrag(board, pxPerMs, hold, onDrop) {
  const grip = useRef(/** @type {{x: number, y: number, row: number} | null} */ (null));
  const justDropped = useRef(false);
  const [drag, setDrag] = useState(
    /** @type {{id: string, x: number, y: number, caster: string, start: number} | null} */ (null),
  );
  const end = () => {
    grip.current = null;
    setDrag(null);
    hold(null);
  };

  /** @param {Bar} bar */
  const handlers = (bar) =>
    onDrop &&
    bar.state !== "running" && {
      onPointerDown: (/** @type {PointerEvent & {currentTarget: HTMLElement}} */ event) => {
        if (event.button !== 0) return;
        justDropped.current = false;
        grip.current = {
          x: event.clientX,
          y: event.clientY,
          row: event.currentTarget.closest(".line")?.clientHeight ?? 1,
        };
        event.currentTarget.setPointerCapture(event.pointerId);
        hold(board);
        // On the window, since a sequence that is scrolled far out of view is no longer drawn.
        addEventListener("pointerup", end, { once: true });
      },
      onPointerMove: (/** @type {PointerEvent} */ event) => {
        const from = grip.current;
        if (!from || (!drag && Math.hypot(event.clientX - from.x, event.clientY - from.y) < LEAST_PX)) return;
        const own = board.casters.indexOf(bar.caster);
        const row = Math.max(
          0,
          Math.min(board.casters.length - 1, own + Math.round((event.clientY - from.y) / from.row)),
        );
        const later = Math.round((event.clientX - from.x) / pxPerMs / SNAP_MS) * SNAP_MS;
        setDrag({
          id: bar.id,
          x: later * pxPerMs,
          y: (row - own) * from.row,
          caster: board.casters[row] ?? bar.caster,
          start: Date.parse(bar.start) + later,
        });
      },
      onPointerUp: () => {
        justDropped.current = drag !== null;
        if (drag) onDrop(bar, drag.caster, new Date(drag.start).toISOString(), board.planVersion);
      },
      onPointerCancel: end,
      onKeyUp: (/** @type {KeyboardEvent} */ event) => event.key === "Escape" && end(),
    };

  /** A drop is followed by a click, which is none. */
  const isClick = (/** @type {MouseEvent} */ event) => event.detail === 0 || !justDropped.current;
  return { drag, handlers, isClick };
}
