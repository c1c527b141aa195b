import { counted } from "../core/counted.js";
import { formatCount } from "../core/judge/judge.js";
import { describeFormats } from "../formats/documents/document-format.js";
import { flagOf, textOptions } from "../pipeline/options.js";
import type { Manifest } from "../pipeline/run/run-format.js";
import { note, warn } from "./terminal.js";

/** Longer lists of inputs, as a shell's * makes them, are shown by their first. */
const MOST_NAMED = 3;

export function describeErrors(errors: number, safe: number): string {
  const verb = safe === 1 ? "is" : "are";
  return `${counted(errors, "error")}, of which ${formatCount(safe)} ${verb} safe to correct unattended`;
}

export function summarise({ counts, warnings, outputs, formats }: Manifest, out: string, seconds?: number): void {
  for (const warning of warnings) warn(warning);
  const time = seconds === undefined ? "" : ` in ${seconds.toFixed(1)} s`;
  const files = Object.keys(outputs).filter((name) => !name.includes("/"));
  if (formats) note(`Read ${describeFormats(formats)}.`);
  note(`Read ${counted(counts.tokens, "token")} of ${counted(counts.types, "type")}${time}.`);
  note(`Found ${describeErrors(counts.errors, counts.corrections)}.`);
  note(`Wrote ${new Intl.ListFormat("en-GB").format(files)} to ${out}`);
}

function forShell(path: string): string {
  const argument = path.startsWith("-") ? `./${path}` : path;
  return /^[\p{L}\p{N}_./:@+-]+$/u.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`;
}

/** The next command has to read the inputs as this one did. */
function readingFlags({ options }: Manifest): string[] {
  return Object.entries(options)
    .filter(([name]) => name in textOptions.shape)
    .flatMap(([name, values]) => [values ?? []].flat().map((value) => `${flagOf(name)} ${forShell(String(value))}`));
}

/** A command that runs as it stands: text is there to be corrected, and a list's errors to be read. */
export function nextCommand(manifest: Manifest, inputs: string[], out: string): string {
  const run = `--run ${forShell(out)}`;
  const allText = manifest.texts === manifest.inputs.filter(({ role }) => role === "input").length;
  if (!allText || inputs.includes("-")) return `ciccl export ${run} --format csv --out errors.csv`;
  const named = (inputs.length > MOST_NAMED ? inputs.slice(0, 1) : inputs).map(forShell).join(" ");
  return `ciccl ${manifest.options.method === "learned" ? "correct" : "apply"} ${[named, ...readingFlags(manifest), run].join(" ")} --out corrected/`;
}
