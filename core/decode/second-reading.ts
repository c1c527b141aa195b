import type { Change, Editor, WordConfidence } from "../correct/change.js";
import { folded } from "../words.js";
import { isWorthMaking } from "./confidence.js";
import { overlap, wordsOf } from "./edits.js";
import { byLine, type FirstChange, hinted, isHint, type Line } from "./hints.js";
import type { LineDecoder, Proposal } from "./line-decoder.js";
import { linesOf, type SourceLine } from "./lines.js";
import { noiseAround } from "./noise.js";
import type { OffLimits } from "./off-limits.js";
import { TUNING } from "./tuning.js";

/** A change that is not made is still reported from this confidence. */
const FLAGGED = 0.5;
const MOST_SUGGESTIONS = 5;

export interface SecondChange extends Change {
  /** Why the decoder proposed it. A change that is the first reading's alone has none. */
  proposal?: Proposal;
}

/** Case-folded words that people have decided on. */
export interface UserWords {
  kept: ReadonlySet<string>;
  /** Errors whose correction by the first reading stands. */
  accepted: ReadonlySet<string>;
}

function kindOf({ evidence }: Proposal): Change["kind"] {
  const [before, after] = [evidence.written, evidence.read].map((text) => wordsOf(text).length);
  return after > before && before > 0 ? "run-on" : after < before && after > 0 ? "split-word" : "ocr";
}

/** The one corrector: the decoder reads each noisy line again, with what the word-by-word reading found as hints. */
export class SecondReading implements Editor {
  constructor(
    private readonly first: Editor,
    private readonly decoder: LineDecoder,
    private readonly user: UserWords,
    private readonly offLimits: OffLimits = () => false,
  ) {}

  changesIn(block: Buffer, confidences: readonly WordConfidence[] = []): SecondChange[] {
    const firstChanges = this.first.changesIn(block, confidences).map((change): FirstChange => {
      const isAccepted = this.user.accepted.has(folded(block.toString("utf8", change.start, change.end)));
      return isAccepted ? { ...change, isAccepted } : change;
    });
    const sources = linesOf(block);
    const [changes, engine] = [byLine(sources, firstChanges), byLine(sources, confidences)];
    const lines = sources.map((source, i) => hinted(block, source, changes[i], engine[i]));
    const { noise } = this.decoder.model;
    const [near, wide] = [TUNING.pageReach, TUNING.quietReach].map((reach) => noiseAround(lines, reach, noise));
    const pageNoise = near.map((each, i) => (wide[i] < TUNING.quietPage && each < TUNING.quietNear ? 0 : each));
    const proposals = this.decoder.read(lines, pageNoise);
    const overruled = new Set<Change>();
    const made = lines.flatMap((line, i) => {
      if (pageNoise[i] === 0) return [];
      const found = this.changesOf(proposals[i], line, sources[i], changes[i]);
      for (const change of changes[i]) {
        const isJudged = isHint(change, sources[i]) && change.action === "correct";
        if (isJudged || found.some((other) => overlap(other, change))) overruled.add(change);
      }
      return found;
    });
    return [...firstChanges.filter((change) => !overruled.has(change)), ...made].sort((a, b) => a.start - b.start);
  }

  private changesOf(proposals: Proposal[], line: Line, source: SourceLine, first: Change[]): SecondChange[] {
    return proposals.flatMap((proposal): SecondChange[] => {
      const corrects = isWorthMaking(proposal);
      const edit = source.inBlock(proposal);
      if (!edit || (!corrects && proposal.faulty < FLAGGED) || this.losesKeptWord(proposal)) return [];
      if (this.offLimits(proposal.evidence.written, proposal.evidence.read)) return [];
      if (line.settled?.some((span) => overlap(span, proposal))) return [];
      const { start, end, text } = edit;
      const same = first.find((change) => change.start === start && change.end === end && isHint(change, source));
      return [
        {
          start,
          end,
          action: corrects ? "correct" : "flag",
          kind: same?.suggestions[0] === text ? same.kind : kindOf(proposal),
          confidence: proposal.faulty,
          suggestions: [...new Set([text, ...(same?.suggestions ?? [])])].slice(0, MOST_SUGGESTIONS),
          proposal,
        },
      ];
    });
  }

  private losesKeptWord({ evidence: { written, read } }: Proposal): boolean {
    if (this.user.kept.size === 0) return false;
    const [before, after] = [written, read].map((text) => [...wordsOf(text), ...text.split(" ")].map(folded));
    return before.some((word) => this.user.kept.has(word) && !after.includes(word));
  }
}
