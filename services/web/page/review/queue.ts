import type { ReviewFilter } from "../../../../pipeline/review/review-list.js";
import type { ListedDecision, Recorded } from "../../../api/routes/decisions.js";
import type { DecidedGroup, ReviewQueue } from "../../../api/routes/review.js";
import { call, query, send } from "../api.js";

export type Item = ReviewQueue["items"][number];
export type Verdict = ListedDecision["verdict"];

export interface Choice {
  verdict: Verdict | "undo";
  correction?: string;
}

export interface MadeOne extends Choice {
  item: Item;
  /** Another reviewer's decision, which an undo puts back. */
  replaced?: Recorded["replaced"];
}

export interface MadeGroup {
  verdict: Verdict;
  filter: ReviewFilter;
  saved?: DecidedGroup;
}

export type Made = MadeOne | MadeGroup;

const AHEAD = 30;
const MOST_ITEMS = 1000;

/** The errors to review. It moves on at once, saves in order behind that, and brings back what was not saved. */
export class Queue {
  items: Item[] = [];
  /** The server's counts, once it has answered. */
  counts?: Omit<ReviewQueue, "items">;
  filter: ReviewFilter = {};
  /** Whether the items and counts wait for a new filter, or for a group's outcome. */
  stale = true;
  readonly made: Made[] = [];
  unsaved = 0;
  private readonly skipped = new Set<string>();
  private saving = Promise.resolve();
  private moves = 0;

  constructor(
    private readonly path: string,
    private readonly onChange: () => void,
    private readonly onProblem: (error: unknown) => void,
  ) {}

  /** Also starts over, with what was skipped. */
  setFilter(filter: ReviewFilter): void {
    this.filter = filter;
    this.startOver();
    this.inTurn(async () => {});
  }

  decide(choice: Choice): void {
    const item = this.items.shift();
    if (!item) return;
    const made: MadeOne = { ...choice, item };
    this.record(made, async () => {
      made.replaced = await this.save(item, choice).catch((error) => {
        this.bringBack(item);
        throw error;
      });
    });
  }

  /** Decides on all that pass the filter, once the reviewer has been shown what that is. */
  decideGroup(verdict: Verdict): void {
    if (this.stale) return;
    const made: MadeGroup = { verdict, filter: this.filter };
    this.startOver();
    this.record(made, async () => {
      made.saved = await call("POST", `${this.path}/decisions/groups`, { verdict, filter: made.filter });
    });
  }

  undo(): void {
    const made = this.made.pop();
    if (!made) return;
    if ("item" in made) this.bringBack(made.item);
    else this.startOver();
    this.inTurn(
      () => this.withdraw(made),
      () => this.made.push(made),
    );
  }

  skip(): void {
    const item = this.items.shift();
    if (item) this.skipped.add(item.typo);
    this.inTurn(async () => {});
  }

  /** Drops what others have decided meanwhile, but never the error that is on the screen. */
  private async load(): Promise<void> {
    const { moves, skipped } = this;
    const offset = Math.max(0, skipped.size + AHEAD - MOST_ITEMS);
    const wanted = query({ ...this.filter, offset, limit: skipped.size + AHEAD - offset });
    const { items, ...counts } = await call<ReviewQueue>("GET", `${this.path}/review${wanted}`);
    if (moves !== this.moves) return;
    const shown = this.items.slice(0, 1);
    this.items = [...shown, ...items.filter(({ typo }) => !skipped.has(typo) && typo !== shown[0]?.typo)];
    this.counts = counts;
    this.stale = false;
  }

  private startOver(): void {
    this.items = [];
    this.skipped.clear();
    this.stale = true;
  }

  private bringBack(item: Item): void {
    this.items = [item, ...this.items.filter(({ typo }) => typo !== item.typo)];
  }

  private record(made: Made, save: () => Promise<void>): void {
    this.made.push(made);
    this.inTurn(save, () => this.made.includes(made) && this.made.splice(this.made.indexOf(made), 1));
  }

  private async save({ typo }: Item, choice: Choice): Promise<Recorded["replaced"]> {
    return (await call<Recorded>("POST", `${this.path}/decisions`, { word: typo, ...choice })).replaced;
  }

  /** What failed to be saved needs no taking back. */
  private async withdraw(made: Made): Promise<void> {
    if (!("item" in made)) {
      if (made.saved) await send("DELETE", `${this.path}/decisions/groups/${made.saved.group}`);
    } else if (made.replaced !== undefined) {
      const { verdict, correction }: Choice = made.replaced ?? { verdict: "undo" };
      await this.save(made.item, { verdict, correction });
    }
  }

  private inTurn(work: () => Promise<void>, onFailure?: () => void): void {
    this.moves++;
    this.unsaved++;
    this.onChange();
    this.saving = this.saving.then(async () => {
      await work().catch((error) => {
        onFailure?.();
        this.onProblem(error);
      });
      if (this.unsaved === 1) await this.load().catch(this.onProblem);
      this.unsaved--;
      this.onChange();
    });
  }
}
