import { counted } from "../../core/counted.js";
import { formatCount } from "../../core/judge/judge.js";
import { type Histogram, histogramOf, sizeOf } from "../../core/lexicon/histogram.js";
import { CONFIDENCE_BINS as BINS, type ErrorSummary } from "./error-summary.js";
import { type Html, html } from "./html.js";

const PLOT = { left: 48, right: 500, top: 12, bottom: 252 };

const across = (share: number): number => Math.round(PLOT.left + share * (PLOT.right - PLOT.left));
const up = (share: number): number => Math.round(PLOT.bottom - share * (PLOT.bottom - PLOT.top));

function short(value: number): string {
  const thousands = Math.floor(Math.log10(Math.max(1, value)) / 3 + 1e-9);
  return `${Number((value / 1000 ** thousands).toFixed(1))}${["", "k", "M", "G", "T", "P"][thousands]}`;
}

type Tick = [share: number, label: string];

function chart(description: string, xName: string, xTicks: Tick[], yTicks: Tick[], marks: Html[]): Html {
  const xLabels = xTicks.map(
    ([share, label]) => html`<text x="${across(share)}" y="${PLOT.bottom + 18}" text-anchor="middle">${label}</text>`,
  );
  const yLabels = yTicks.map(
    ([share, label]) =>
      html`<path class="grid" d="M${PLOT.left} ${up(share)}H${PLOT.right}"/><text x="${PLOT.left - 6}" y="${up(share) + 4}" text-anchor="end">${label}</text>`,
  );
  const name = html`<text x="${across(0.5)}" y="${PLOT.bottom + 38}" text-anchor="middle">${xName}</text>`;
  return html`<svg viewBox="0 0 520 296" role="img" aria-label="${description}">${xLabels}${yLabels}${name}${marks}</svg>`;
}

function logScale(most: number): { shareOf: (value: number) => number; ticks: Tick[] } {
  const decades = Math.max(1, Math.ceil(Math.log10(most)));
  return {
    shareOf: (value) => Math.log10(Math.max(1, value)) / decades,
    ticks: Array.from({ length: decades + 1 }, (_, decade) => [decade / decades, short(10 ** decade)]),
  };
}

export function rankFrequencyPlot(words: Histogram, { byCount }: ErrorSummary): Html {
  const [x, y] = [logScale(sizeOf(words)), logScale(words.at(-1)?.[0] ?? 1)];
  function line(name: string, counts: Histogram): Html {
    // Most ranks fall on the same pixel.
    const points = new Set<string>();
    let rank = 0;
    for (const [count, types] of counts.toReversed()) {
      for (const edge of [rank + 1, rank + types]) points.add(`${across(x.shareOf(edge))},${up(y.shareOf(count))}`);
      rank += types;
    }
    return html`<polyline class="${name}" points="${[...points].join(" ")}"/>`;
  }
  const lines = [line("words", words), line("errors", histogramOf(byCount))];
  return chart("Count by rank, of all words and of the errors", "rank", x.ticks, y.ticks, lines);
}

export function confidenceHistogram({ byConfidence: bins }: ErrorSummary): Html {
  const tallest = Math.max(4, ...bins.map((bin) => bin.all));
  const unit = 10 ** Math.floor(Math.log10(tallest / 4));
  const most = 4 * unit * Math.ceil(tallest / 4 / unit);
  const bars = bins.map(({ all, safe }, index) => {
    const from = index / BINS;
    const bar = (name: string, count: number): Html =>
      html`<path class="${name}" d="M${across(from) + 1} ${up(0)}V${up(count / most)}H${across(from + 1 / BINS) - 1}V${up(0)}z"/>`;
    const title = `From ${from.toFixed(2)}: ${counted(all, "error")}, ${formatCount(safe)} safe`;
    return html`<g><title>${title}</title>${bar("listed", all)}${bar("safe", safe)}</g>`;
  });
  const quarters = (label: (share: number) => string): Tick[] =>
    [0, 0.25, 0.5, 0.75, 1].map((share) => [share, label(share)]);
  const counts = quarters((share) => short(share * most));
  return chart("Errors by confidence", "confidence", quarters(String), counts, bars);
}
