import * as Plot from "@observablehq/plot";
import { DOMParser } from "linkedom";
import { formatRatio } from "./format.ts";
import type { Headline } from "./headlines.ts";

/** A bar for each headline, as SVG. It has its own background, so that it reads on a dark page too. */
export function drawChart(headlines: Headline[]): string {
  const chart = Plot.plot({
    document: new DOMParser().parseFromString("<html></html>", "text/html"),
    ariaLabel: headlines.map(({ label, ratio }) => `${label}: ${formatRatio(ratio)}`).join("; "),
    width: 720,
    height: 64 + 28 * headlines.length,
    marginLeft: 180,
    marginRight: 56,
    marginBottom: 48,
    x: {
      label: "Times as fast as the fastest JavaScript or WASM peer (dashed line: level)",
      labelAnchor: "center",
      labelOffset: 38,
      labelArrow: "none",
      grid: true,
      nice: true,
    },
    y: { label: null, domain: headlines.map(({ label }) => label), tickSize: 0, padding: 0.25 },
    marks: [
      Plot.barX(headlines, { x: "ratio", y: "label", fill: "#5b9bd5" }),
      Plot.ruleX([1], { strokeDasharray: "4 3" }),
      Plot.text(headlines, {
        x: ({ ratio }: Headline) => Math.max(ratio, 1),
        y: "label",
        text: ({ ratio }: Headline) => formatRatio(ratio),
        dx: 6,
        textAnchor: "start",
      }),
    ],
  });
  chart.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  chart.setAttribute("style", "background: white; color: #1f2328; font-size: 13px");
  return `${chart.outerHTML}\n`;
}
