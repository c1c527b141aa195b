import type { Bytes } from "../../formats/bytes.js";
import { type Rows, readCountedWords } from "../../formats/counted-words.js";
import { digestOf } from "../../storage/objects.js";
import { corpusOf } from "../run/corpus.js";
import { type Decision, reviewed } from "../run/decisions.js";
import { errorCounts, safeOf } from "../run/error-counts.js";
import { addMoves, afterMoves } from "../run/lexicon.js";
import { FILES, type Manifest, type RunCounts, type StoredFinding } from "../run/run-format.js";
import type { StoredRun } from "../run/stored-run.js";
import { findingFiles } from "./finding-files.js";

/** A run as it reads after people's decisions. What is stored does not change. */
export class ReviewedRun {
  readonly findings: StoredFinding[];
  private byTypo: Map<string, StoredFinding> | undefined;

  constructor(
    readonly stored: StoredRun,
    private readonly original: StoredFinding[],
    private readonly decisions: Decision[] = [],
  ) {
    this.findings = reviewed(original, decisions);
  }

  findingOf(typo: string): StoredFinding | undefined {
    this.byTypo ??= new Map(this.findings.map((finding) => [finding.typo, finding]));
    return this.byTypo.get(typo);
  }

  verdictOn(word: string): Decision["verdict"] | undefined {
    return this.decisions.find((decision) => decision.word === word)?.verdict;
  }

  /** The input's words with just these findings corrected. */
  lexicon(corrected: StoredFinding[], splitPhrases = false): Rows {
    const { formatVersion } = this.stored.manifest;
    const undone = addMoves(new Map(), safeOf(this.original), { direction: -1, formatVersion });
    const moves = addMoves(undone, corrected, { splitPhrases, formatVersion });
    return afterMoves(() => readCountedWords(this.stored.read(FILES.lexicon)), moves);
  }

  async *read(file: string): Bytes {
    yield* (await this.changedFiles()).get(file)?.() ?? this.stored.read(file);
  }

  /** With the digests of the files as `read` gives them, so that a download is a whole run. */
  async manifest(): Promise<Manifest> {
    const { manifest } = this.stored;
    const outputs = { ...manifest.outputs };
    for (const [file, bytes] of await this.changedFiles()) outputs[file] = await digestOf(bytes());
    return { ...manifest, outputs, counts: this.counts() };
  }

  counts(): RunCounts {
    return { ...this.stored.manifest.counts, ...errorCounts(this.findings) };
  }

  private async changedFiles(): Promise<Map<string, () => Bytes>> {
    const { findings, stored } = this;
    if (findings === this.original) return new Map();
    const { method } = stored.manifest.options;
    const report = { corpus: await corpusOf(stored), method, counts: this.counts(), patterns: await stored.patterns() };
    return findingFiles(findings, report, () => this.lexicon(safeOf(findings)));
  }
}
