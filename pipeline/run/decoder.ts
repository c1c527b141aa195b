import { LineDecoder } from "../../core/decode/line-decoder.js";
import type { DecoderModel } from "../../core/decode/model.js";
import type { LearnedJudge } from "../../core/judge/learned/learned-judge.js";
import type { Judges } from "./model.js";

/** The decoder, with the dictionary that the run was given, if any. */
export function decoderFor(model: DecoderModel, { method }: Judges): LineDecoder {
  const judge = method as LearnedJudge;
  const hasDictionary = judge.model.vocabulary.state.dictionaryShare > 0;
  return new LineDecoder(model, hasDictionary ? (word) => judge.isInDictionary(word) : undefined);
}
