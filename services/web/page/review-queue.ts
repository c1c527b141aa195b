import type { Recorded } from "../../api/routes/decisions.js";
import type { ReviewQueue } from "../../api/routes/review.js";
import { call } from "./api.js";

export type Item = ReviewQueue["items"][number];

export interface Choice {
  verdict: "accept" | "reject" | "context" | "undo";
  correction?: string;
}

export interface Made extends Choice {
  item: Item;
  /** Another reviewer's decision, which an undo puts back. */
  replaced?: Recorded["replaced"];
}

const AHEAD = 30;
const MOST_ITEMS = 1000;

/** The errors to review. It moves on at once, saves in order behind that, and brings back what was not saved. */
export class Queue {
  items: Item[] = [];
  undecided = 0;
  decided = 0;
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

  /** Drops what others have decided meanwhile, but never the error that is on the screen. */
  async load(): Promise<void> {
    const { moves } = this;
    const offset = Math.max(0, this.skipped.size + AHEAD - MOST_ITEMS);
    const limit = this.skipped.size + AHEAD - offset;
    const { items, undecided, decided } = await call<ReviewQueue>(
      "GET",
      `${this.path}/review?limit=${limit}&offset=${offset}`,
    );
    if (moves !== this.moves) return;
    const shown = this.items.slice(0, 1);
    this.items = [...shown, ...items.filter(({ typo }) => !this.skipped.has(typo) && typo !== shown[0]?.typo)];
    Object.assign(this, { undecided, decided });
    this.onChange();
  }

  decide(choice: Choice): void {
    const item = this.items.shift();
    if (!item) return;
    const made: Made = { ...choice, item };
    this.made.push(made);
    this.inTurn(
      async () => {
        made.replaced = await this.save(item, choice);
      },
      () => {
        if (this.made.includes(made)) this.made.splice(this.made.indexOf(made), 1);
        this.bringBack(item);
      },
    );
  }

  undo(): void {
    const made = this.made.pop();
    if (!made) return;
    this.bringBack(made.item);
    this.inTurn(
      async () => {
        if (made.replaced === undefined) return;
        const { verdict, correction }: Choice = made.replaced ?? { verdict: "undo" };
        await this.save(made.item, { verdict, correction });
      },
      () => this.made.push(made),
    );
  }

  skip(): void {
    const item = this.items.shift();
    if (item) this.skipped.add(item.typo);
    this.inTurn(async () => {});
  }

  private bringBack(item: Item): void {
    this.items = [item, ...this.items.filter(({ typo }) => typo !== item.typo)];
  }

  private async save({ typo }: Item, choice: Choice): Promise<Recorded["replaced"]> {
    return (await call<Recorded>("POST", `${this.path}/decisions`, { word: typo, ...choice })).replaced;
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
      this.unsaved--;
      this.onChange();
      if (this.unsaved === 0) await this.load().catch(this.onProblem);
    });
  }
}
