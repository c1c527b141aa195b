import { execFileSync } from "node:child_process";

/** Puts Aspell's first suggestion in place of each word that it does not know. */
export function correctedByAspell(lines: string[]): string[] {
  const WORD = /[A-Za-z]+(?:'[A-Za-z]+)*/g;
  const words = new Set(lines.flatMap((line) => line.match(WORD) ?? []));
  const input = [...words].map((word) => `^${word}\n`).join("");
  const answers = execFileSync("aspell", ["-a", "--lang=en"], { input, encoding: "utf8", maxBuffer: 1 << 30 });
  const best = new Map(
    Array.from(answers.matchAll(/^& (\S+) \d+ \d+: ([^,\n]+)/gm), ([, word, first]) => [word, first]),
  );
  return lines.map((line) => line.replace(WORD, (word) => best.get(word) ?? word));
}
