export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

/** @param {number} value */
export const number = (value, decimals = 0) => value.toLocaleString("en", { maximumFractionDigits: decimals });

/** @param {number} value */
export const signed = (value, decimals = 0) =>
  value.toLocaleString("en", { maximumFractionDigits: decimals, signDisplay: "exceptZero" }).replace("-", "−");

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} label as `too-little-demand` */
export const words = (label) => label.replaceAll("-", " ");

/** @type {(least?: number | null, most?: number | null) => string} A band of widths; empty if it has no end. */
export function widths(least, most) {
  if (!least) return most ? `up to ${most} mm` : "";
  if (!most) return `${least} mm or more`;
  return least === most ? `${least} mm` : `${least}–${most} mm`;
}

/** @type {(outage: Outage) => string} The grade and the widths that it bars; empty if it bars everything. */
export const barredBy = ({ grade, widthMm, band }) =>
  [grade, widths(widthMm ?? band.minMm, widthMm ?? band.maxMm)].filter(Boolean).join(" at ");

const DAY = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", weekday: "short", day: "numeric", month: "short" });

/** @param {string} date as `2026-03-02` */
export const day = (date) => DAY.format(new Date(date)).replace(",", "");

/** @type {Map<string, Intl.DateTimeFormat>} */
const CLOCKS = new Map();

/**
 * The plant's wall clock, as `2026-03-02T06:00`.
 * @param {string | number} time
 * @param {string} zone
 */
export function wall(time, zone) {
  const clock =
    CLOCKS.get(zone) ?? new Intl.DateTimeFormat("sv-SE", { timeZone: zone, dateStyle: "short", timeStyle: "short" });
  CLOCKS.set(zone, clock);
  return clock.format(new Date(time)).replace(" ", "T");
}

/** @type {(time: string | number, zone: string) => string} */
export const hour = (time, zone) => wall(time, zone).slice(-5);

/** @type {(time: string | number, zone: string) => string} */
export const moment = (time, zone) => `${day(wall(time, zone).slice(0, 10))} ${hour(time, zone)}`;

/** @type {(text: string, zone: string) => string} A rule's words, with its times as the board shows them. */
export const readable = (text, zone) =>
  text.replace(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[+-]\d\d:\d\d)/g, (time) =>
    Number.isNaN(Date.parse(time)) ? time : moment(time, zone),
  );

/**
 * The instant of a wall clock time. An hour that the clocks repeat is its first one, and one that they skip runs on.
 * @param {string} text
 * @param {string} zone
 */
export function instant(text, zone) {
  const asUtc = Date.parse(`${text}Z`);
  const byOffsetAt = (/** @type {number} */ near) => asUtc - (Date.parse(`${wall(near, zone)}Z`) - near);
  const before = byOffsetAt(asUtc - 24 * HOUR);
  const after = byOffsetAt(asUtc + 24 * HOUR);
  return new Date(wall(before, zone) !== text && wall(after, zone) === text ? after : before).toISOString();
}
