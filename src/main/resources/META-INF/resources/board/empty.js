import { html } from "./html.js";

/**
 * What to send, where there is no plant or no order yet. As an `aside` to a simpler way, it is folded.
 * @param {{prefix: string, plant?: string, lacks: "plant" | "orders", aside?: boolean}} props
 */
export function WhatToSend({ prefix, plant, lacks, aside }) {
  const [heading, payload] =
    lacks === "plant"
      ? [
          plant ? `${plant} has no plan yet` : "No plant has arrived yet",
          {
            id: plant ?? "works",
            horizonDays: 3,
            heatTonnes: 150,
            casters: [{ id: "CC1", minutesPerHeat: 50 }],
            grades: [{ id: "DC01", minHeats: 2, maxHeats: 8, earlyCost: 1, lateCost: 10 }],
          },
        ]
      : [
          "There is no open order",
          { id: "A-1", grade: "DC01", widthMm: 1250, tonnes: 600, due: new Date().toISOString().slice(0, 10) },
        ];
  const how = html`<p>Send ${lacks === "plant" ? "the plant" : "each order"} to the topic <code>${prefix}${lacks}</code>, with the key <code>${plant ?? "works"}</code>:</p>
    <pre>${JSON.stringify(payload)}</pre>
    <p>Or send a whole file with <code>tundish send problem.json --shift-to-now</code>. This page follows by itself.</p>`;
  return aside
    ? html`<details class="empty"><summary>Or send it from another system</summary>${how}</details>`
    : html`<div class="empty"><h2>${heading}</h2>${how}</div>`;
}
