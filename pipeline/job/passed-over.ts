import { formatCount } from "../../core/judge/judge.js";
import type { FileKind } from "../../formats/containers/file-kind.js";

type Kind = Pick<FileKind, "one" | "many">;

/** The files of folders and archives that are not read, counted by kind. */
export class PassedOver {
  private readonly counts = new Map<Kind, number>();
  private example: string | undefined;

  add(kind: Kind, name: string): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
    this.example ??= name;
  }

  /** One note, or none. */
  notes(): string[] {
    const kinds = [...this.counts]
      .sort(([, a], [, b]) => b - a)
      .map(([{ one, many }, count]) => (count === 1 ? one.replace(/^an? /, "1 ") : `${formatCount(count)} ${many}`));
    if (kinds.length === 0) return [];
    return [`passed over files without text to read, such as ${this.example}: ${kinds.join(", ")}.`];
  }
}
