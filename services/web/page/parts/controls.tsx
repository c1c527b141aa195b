import { useRef } from "preact/hooks";
import { send } from "../api.js";
import { type Cursor, useAction } from "../hooks.js";
import type { Parent, View } from "./layout.js";

interface ButtonProps extends Parent {
  action: () => unknown;
  class?: string;
  label?: string;
  pressed?: boolean;
}

/** While its action runs it does nothing, yet keeps the focus, which a disabled button would drop. */
export function Button({ action, children, class: style, label, pressed }: ButtonProps): View {
  const { busy, run } = useAction(action);
  return (
    <button type="button" class={style} aria-label={label} aria-pressed={pressed} aria-disabled={busy} onClick={run}>
      {children}
    </button>
  );
}

/** Deletes what the screen shows, and goes back to the start. */
export function DeleteButton({ path, question }: { path: string; question: string }): View {
  async function remove(): Promise<void> {
    if (!confirm(question)) return;
    await send("DELETE", path);
    location.hash = "/";
  }
  return (
    <Button action={remove} class="danger">
      Delete
    </Button>
  );
}

interface FormProps extends Parent {
  label: string;
  action: (fields: FormData) => unknown;
  class?: string;
}

/** Ctrl+Enter sends it too, for fields in which Enter starts a line. */
export function Form({ label, action, children, class: style }: FormProps): View {
  const form = useRef<HTMLFormElement>(null);
  const { busy, run } = useAction(() => action(new FormData(form.current ?? undefined)));
  function submit(event: Event): void {
    event.preventDefault();
    run();
  }
  function press({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (key === "Enter" && (ctrlKey || metaKey)) form.current?.requestSubmit();
  }
  return (
    <form ref={form} class={style} onSubmit={submit} onKeyDown={press}>
      {children}
      <button type="submit" class="primary" aria-disabled={busy}>
        {label}
      </button>
    </form>
  );
}

export const textOf = (fields: FormData, name: string): string => String(fields.get(name) ?? "");

export function Field({ label, help, children }: Parent & { label: string; help?: string }): View {
  return (
    <div class="field">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the control is the child */}
      <label>
        <span>{label}</span>
        {children}
      </label>
      {help && <small>{help}</small>}
    </div>
  );
}

/** It starts on its first choice. An empty choice stands for the server's default. */
export function Select({ name, choices }: { name: string; choices: string[] }): View {
  return (
    <select name={name}>
      {choices.map((choice) => (
        <option key={choice} value={choice}>
          {choice || "default"}
        </option>
      ))}
    </select>
  );
}

interface PagerProps {
  cursor: Cursor;
  next: string | null;
  labels?: [back: string, forward: string];
}

export function Pager({ cursor, next, labels = ["Previous", "Next"] }: PagerProps): View {
  if (cursor.after === undefined && next === null) return null;
  return (
    <div class="row pager">
      <button type="button" aria-disabled={cursor.after === undefined} onClick={cursor.back}>
        {labels[0]}
      </button>
      <button
        type="button"
        aria-disabled={next === null}
        onClick={() => next !== null && next !== cursor.after && cursor.forward(next)}
      >
        {labels[1]}
      </button>
    </div>
  );
}
