import { Break, type Prose } from "../model/prose.js";
import type { Element } from "./element.js";

/** An element that may have a text of its own, and parts that have the same text again. */
export interface Level {
  element: Element;
  /** What parts it from the next of its kind. */
  after: Break;
  write: ((into: Prose) => void) | undefined;
  parts: Level[];
}

export interface LevelRules {
  /** Whether this level's own text is the one to read, though its parts have it too. */
  isPreferred(level: Level): boolean;
  /** Is told of each text that was read, and where it starts. */
  onRead(level: Level, start: number): void;
}

function namesOf(levels: Level[], names = new Set<string>()): Set<string> {
  for (const { element, write, parts } of levels) namesOf(parts, write ? names.add(element.name) : names);
  return names;
}

function writeLevel(name: string, levels: Level[], into: Prose): void {
  for (const level of levels) {
    if (level.element.name === name && level.write) level.write(into);
    else writeLevel(name, level.parts, into);
    if (level.after !== Break.none) into.part(Break.space);
  }
}

/** Reads the text once, at the best level that has it, and notes the other levels as its repeats. */
export function readLevels(level: Level, prose: Prose, rules: LevelRules): void {
  const { write, parts } = level;
  const start = prose.length;
  if (write && (parts.length === 0 || rules.isPreferred(level))) {
    const ownStart = prose.settle();
    write(prose);
    rules.onRead(level, ownStart);
    for (const name of namesOf(parts)) prose.repeat(start, (copy) => writeLevel(name, parts, copy));
  } else {
    for (const part of parts) readLevels(part, prose, rules);
    if (write) prose.repeat(start, write);
  }
  prose.part(level.after);
}
