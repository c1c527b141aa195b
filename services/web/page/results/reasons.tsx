import { useLayoutEffect, useState } from "preact/hooks";
import type { Explanation } from "../../../../pipeline/run/explain.js";
import { call, query } from "../api.js";
import type { View } from "../parts/layout.js";

export const explanation = (path: string, word: string): Promise<Explanation> =>
  call("GET", `${path}/explanation${query({ word })}`);

/** The run's weighing of a word. `meanwhile` stands in until it comes, or if it cannot be had. */
export function Reasons({ path, word, meanwhile = "" }: { path: string; word: string; meanwhile?: string }): View {
  const [explained, setExplained] = useState<{ word: string; reasons: string[] }>();
  useLayoutEffect(() => {
    let wanted = true;
    explanation(path, word).then(
      ({ reasons }) => wanted && setExplained({ word, reasons }),
      () => {},
    );
    return () => {
      wanted = false;
    };
  }, [path, word]);
  return <pre>{explained?.word === word ? explained.reasons.join("\n") : meanwhile}</pre>;
}
