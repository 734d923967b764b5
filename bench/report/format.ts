// Figures and tables as text.

export type Cell = string | undefined;

/** In Markdown. Leaves out a column that is empty. */
export function table(header: string[], rows: Cell[][]): string {
  const widths = header.map((title, column) =>
    rows.some((row) => row[column] !== undefined)
      ? Math.max(3, title.length, ...rows.map((row) => row[column]?.length ?? 0))
      : 0
  );
  const line = (row: Cell[]): string =>
    `| ${widths.flatMap((width, column) => width ? (row[column] ?? "").padEnd(width) : []).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

export function formatTime(nanoseconds: number): string {
  const rounded = Number(nanoseconds.toPrecision(3));
  const [unit, scale] = rounded < 1e3 ? ["ns", 1] : rounded < 1e6 ? ["µs", 1e3] : ["ms", 1e6];
  return `${rounded / scale} ${unit}`;
}

export const formatMilliseconds = (time: number): string => `${time.toFixed(time < 9.95 ? 1 : 0)} ms`;
export const formatKibibytes = (bytes: number): string => `${(bytes / 1024).toFixed(1)} KiB`;
export const formatSpeed = (speed: number): string => Number(speed.toPrecision(2)).toLocaleString("en");

/** Two decimals near 1, where they tell a win from a loss. */
export function formatRatio(ratio: number): string {
  return `${
    ratio < 0.0995 ? ratio.toPrecision(2) : ratio.toFixed(ratio < 1.995 ? 2 : ratio < 19.95 ? 1 : 0)
  }x`;
}

/** A loss that would be printed as 1.00x is none. */
export const isLoss = (ratio: number): boolean => ratio < 0.995;

export const ratioCell = (ratio: number): string =>
  isLoss(ratio) ? `**${formatRatio(ratio)}**` : formatRatio(ratio);
