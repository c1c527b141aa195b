import type { Finding } from "../../core/judge/judge.js";
import { batched } from "../bytes.js";
import { type ExportFormat, writable } from "./export-format.js";

const NOT_IN_CODESPELL = /,|->|^#/;

export const codespell: ExportFormat = {
  fileName: "codespell.txt",
  entries: "all",
  write: (source) =>
    batched(
      writable(source, NOT_IN_CODESPELL).map(({ typo, correction, alternatives, safe }) => {
        const candidates = [correction, ...alternatives.filter((each) => !NOT_IN_CODESPELL.test(each))];
        // A last comma turns the automatic fix off.
        return safe ? `${typo}->${correction}\n` : `${typo}->${candidates.join(", ")},\n`;
      }),
    ),
};

/** A JSON string is a TOML string too, but for the delete character. */
const tomlString = (text: string): string => JSON.stringify(text).replaceAll("\x7f", "\\u007f");

/** The tool cuts text at all but letters with a case, so it never meets a word that holds anything else. */
const NEVER_MATCHED_BY_TYPOS = /[^\p{Lowercase}\p{Uppercase}]/u;

export const typos: ExportFormat = {
  fileName: "typos.toml",
  entries: "safe",
  write: (source) =>
    batched([
      "[default.extend-words]\n",
      ...writable(source, NEVER_MATCHED_BY_TYPOS, ["typo"]).map(
        ({ typo, correction }) => `${tomlString(typo)} = ${tomlString(correction)}\n`,
      ),
    ]),
};

const solrTerm = (text: string): string => text.replace(/[\\,=#]/g, "\\$&");

export const solr: ExportFormat = {
  fileName: "synonyms.txt",
  entries: "safe",
  write: ({ findings }) =>
    batched(findings.map(({ typo, correction }) => `${solrTerm(typo)} => ${solrTerm(correction)}\n`)),
};

/** The rule methods have no confidence, and these formats need a score. */
const scoreOf = ({ confidence }: Finding): string => (confidence ?? 1).toFixed(3);

export const analiticcl: ExportFormat = {
  fileName: "analiticcl.tsv",
  entries: "all",
  write({ findings }) {
    const lines = new Map<string, string>();
    for (const finding of findings) {
      const { typo, correction } = finding;
      lines.set(correction, `${lines.get(correction) ?? correction}\t${typo}\t${scoreOf(finding)}`);
    }
    return batched(Array.from(lines.values(), (line) => `${line}\n`));
  },
};

function anagramDifference(a: string, b: string): bigint {
  const sumOf = (word: string): bigint =>
    [...word].reduce((sum, letter) => sum + BigInt(letter.codePointAt(0) ?? 0) ** 5n, 0n);
  const difference = sumOf(a) - sumOf(b);
  return difference < 0n ? -difference : difference;
}

export const ticcl: ExportFormat = {
  fileName: "ticcl.ranked",
  entries: "all",
  write: (source) =>
    batched(
      writable(source, /#/).map((finding) => {
        const { typo, typoCount, correction, correctionCount, distance } = finding;
        const difference = anagramDifference(typo, correction);
        return `${[typo, typoCount, correction, correctionCount, difference, distance, scoreOf(finding)].join("#")}\n`;
      }),
    ),
};
