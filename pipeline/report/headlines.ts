import { counted } from "../../core/counted.js";
import type { RunCounts } from "../run/run-format.js";

export interface Headline {
  figure: string;
  name: string;
  detail: string;
}

type Counts = Omit<RunCounts, "forms">;

const formatted = (count: number): string => Math.round(count).toLocaleString("en");

/** How dirty a corpus is, for the top of the report and of the page. */
export function headlinesOf({ tokens, types, errors, errorTokens, corrections, correctedTokens }: Counts): Headline[] {
  const times = (count: number): string => (count === 1 ? "once" : `${formatted(count)} times`);
  const share = Number(((100 * errorTokens) / (tokens || 1)).toPrecision(2));
  return [
    {
      figure: `${share.toLocaleString("en", { maximumFractionDigits: 8 })}%`,
      name: "of the words look wrong",
      detail: errorTokens > 0 ? `one in ${formatted(tokens / errorTokens)}` : "none",
    },
    {
      figure: formatted(errors),
      name: errors === 1 ? "error found" : "errors found",
      detail: `seen ${times(errorTokens)}`,
    },
    { figure: formatted(corrections), name: "safe to correct", detail: `seen ${times(correctedTokens)}` },
    {
      figure: formatted(tokens),
      name: tokens === 1 ? "word read" : "words read",
      detail: counted(types, "distinct word"),
    },
  ];
}
