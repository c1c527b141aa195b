import { formatOf } from "../../formats/input-format.js";
import type { CleanOptions } from "../options.js";
import { corpusName } from "../run/corpus.js";
import { mayHaveText } from "./has-text.js";
import type { CleanJob } from "./job.js";
import { judgeFolders } from "./judge-folders.js";
import type { KeptSplits } from "./kept-splits.js";
import type { ReadableInputs } from "./readable-inputs.js";
import { surveyInputs } from "./splits.js";
import type { PlannedJob, StoredSplit } from "./stored-job.js";

export async function planClean(
  readable: ReadableInputs,
  options: CleanOptions,
  home: string,
  kept?: KeptSplits,
): Promise<PlannedJob<CleanJob>> {
  const inputs = await judgeFolders(readable.inputs, home, options);
  const survey = await surveyInputs(inputs, home, options.encoding, (source, role) =>
    formatOf(source, role === "input" ? options : { decimalMark: options.decimalMark }),
  );
  const splits = (await kept?.arrange(survey.splits, inputs, options)) ?? survey.splits.map((pieces) => ({ pieces }));
  const hasText = await mayHaveText(inputs, home, options);
  return {
    job: {
      type: "clean",
      options,
      firstInput: inputs[0].name,
      corpus: corpusName(inputs),
      splits: splits.length,
      shards: options.shards ?? survey.shards,
      mayHaveText: hasText,
      corrected: inputs.filter(({ role }) => role === "corrected"),
      hasBackground: inputs.some(({ role }) => role === "background"),
      dictionaries: inputs.filter(({ role }) => role === "dictionary"),
      decodes: options.method === "learned" && hasText,
      notes: readable.notes,
      recalls: 0,
      kept: kept?.prefix,
    },
    shares: splits.map(
      (split): StoredSplit => ({
        ...split,
        pieces: split.pieces.map(({ input, part }) => ({ input: inputs[input], place: input, part })),
      }),
    ),
  };
}
