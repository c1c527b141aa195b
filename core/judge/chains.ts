import { distanceBetween } from "../anagram/edit-distance.js";
import { compareWords } from "../words.js";
import type { Finding } from "./judge.js";

const mostFrequentFirst = (a: Finding, b: Finding): number => b.typoCount - a.typoCount || compareWords(a.typo, b.typo);

/**
 * Follows each correction to a word that is no error itself (a to b to c), part by part for run-ons.
 * A chain is only as safe as its weakest link. In a loop, the most frequent word is taken to be right.
 */
export function resolveChains<Found extends Finding>(findings: Found[]): Found[] {
  const sorted = findings.toSorted(mostFrequentFirst);
  const byTypo = new Map(sorted.map((finding) => [finding.typo, finding]));
  const partsOf = (correction: string): string[] => (byTypo.has(correction) ? [correction] : correction.split(" "));

  function leadsBackTo(typo: string): boolean {
    const reached = new Set(partsOf(byTypo.get(typo)?.correction ?? ""));
    for (const word of reached) for (const part of partsOf(byTypo.get(word)?.correction ?? word)) reached.add(part);
    return reached.has(typo);
  }

  function follow(correction: string, links: Finding[]): string {
    const resolved: string[] = [];
    for (const waiting = partsOf(correction).reverse(); waiting.length > 0; ) {
      const part = waiting.pop() as string;
      const link = byTypo.get(part);
      if (link) {
        links.push(link);
        waiting.push(...partsOf(link.correction).reverse());
      } else resolved.push(part);
    }
    return resolved.join(" ");
  }

  const leadsOn = (correction: string): boolean =>
    byTypo.has(correction) || correction.split(" ").some((part) => byTypo.has(part));
  for (const { typo, correction } of sorted) if (leadsOn(correction) && leadsBackTo(typo)) byTypo.delete(typo);
  return [...byTypo.values()].map((finding) => {
    if (!leadsOn(finding.correction) && !finding.alternatives.some(leadsOn)) return finding;
    const links: Finding[] = [];
    const correction = follow(finding.correction, links);
    const others = new Set(finding.alternatives.map((alternative) => follow(alternative, [])));
    others.delete(correction);
    if (links.length === 0) return { ...finding, alternatives: [...others] };
    const isPhrase = finding.correction.includes(" ");
    return {
      ...finding,
      correction,
      alternatives: [...others],
      safe: finding.safe && links.every((link) => link.safe),
      correctionCount: isPhrase ? finding.correctionCount : links[links.length - 1].correctionCount,
      distance: distanceBetween(finding.typo, correction),
      kind: correction.includes(" ") && finding.kind !== "known" ? "run-on" : finding.kind,
      reason: `${finding.reason} "${links[0].typo}" is itself an error, which leads on to "${correction}".`,
    };
  });
}
