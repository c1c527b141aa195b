import { ApiError } from "./api.js";
import { type Child, el, fill } from "./dom.js";

/** A screen of the page. `left` fires when the user goes elsewhere. */
export type View = (main: HTMLElement, left: AbortSignal) => Promise<void>;

export const NEEDS_TOKEN = "needs-token";

const banner = document.getElementById("problem") as HTMLElement;

export function clearProblem(): void {
  banner.hidden = true;
}

export function showProblem(error: unknown): void {
  if (error instanceof ApiError && error.status === 401) {
    dispatchEvent(new Event(NEEDS_TOKEN));
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  fill(banner, el("span", {}, message), el("button", { type: "button", onclick: clearProblem }, "Dismiss"));
  banner.hidden = false;
}

async function whileDisabled(control: HTMLButtonElement, action: () => unknown): Promise<void> {
  clearProblem();
  control.disabled = true;
  try {
    await action();
  } catch (error) {
    showProblem(error);
  } finally {
    control.disabled = false;
  }
}

export function button(label: string, action: () => unknown, className = ""): HTMLButtonElement {
  const control: HTMLButtonElement = el(
    "button",
    { type: "button", className, onclick: () => whileDisabled(control, action) },
    label,
  );
  return control;
}

export function form(label: string, action: () => unknown, ...children: Child[]): HTMLFormElement {
  const control = el("button", { className: "primary" }, label);
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    whileDisabled(control, action);
  };
  return el("form", { onsubmit }, ...children, control);
}

/**
 * Loads and draws now, and again every `everyMs` whenever the answer has changed.
 * Returns the function that does so at once.
 */
export async function keepFresh<Value>(
  left: AbortSignal,
  everyMs: number,
  load: () => Promise<Value>,
  draw: (value: Value) => void,
): Promise<() => Promise<void>> {
  let drawn = "";
  let failing = false;
  async function refresh(): Promise<void> {
    const value = await load();
    if (failing) clearProblem();
    failing = false;
    if (left.aborted || JSON.stringify(value) === drawn) return;
    drawn = JSON.stringify(value);
    draw(value);
  }
  async function tick(): Promise<void> {
    if (left.aborted) return;
    if (!document.hidden) {
      await refresh().catch((error) => {
        if (!failing && !left.aborted) showProblem(error);
        failing = true;
      });
    }
    setTimeout(tick, everyMs);
  }
  await refresh();
  setTimeout(tick, everyMs);
  return refresh;
}
