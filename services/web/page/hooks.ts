import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { call } from "./api.js";
import { clearProblem, showProblem } from "./problems.js";

export interface Answer<Value> {
  /** The latest answer. While another path loads, it is still that of the path before. */
  value?: Value;
  failed: boolean;
  refresh: () => Promise<void>;
}

/**
 * Gets a route's answer, and again when the path changes.
 * @param everyMs how long to wait before asking again, if at all
 */
export function useAnswer<Value>(path: string, everyMs?: (value?: Value) => number | false): Answer<Value> {
  const [state, setState] = useState<{ value?: Value; failed: boolean }>({ failed: false });
  const refresh = useRef(async () => {});
  useLayoutEffect(() => {
    let [value, failed, asked, left]: [Value | undefined, boolean, number, boolean] = [undefined, false, 0, false];
    let timer: ReturnType<typeof setTimeout>;
    async function load(): Promise<void> {
      const turn = ++asked;
      const answer = await call<Value>("GET", path).then(
        (fresh) => ({ fresh }),
        (problem: unknown) => ({ problem }),
      );
      if (left || turn !== asked) return;
      // A server that stays away is reported once, and its return clears the report.
      if ("problem" in answer && !failed) showProblem(answer.problem);
      if ("fresh" in answer && failed) clearProblem();
      [value, failed] = "fresh" in answer ? [answer.fresh, false] : [value, true];
      setState({ value, failed });
      wait();
    }
    function wait(): void {
      clearTimeout(timer);
      const pause = everyMs?.(value);
      if (pause) timer = setTimeout(() => (document.hidden ? wait() : load()), pause);
    }
    refresh.current = load;
    load();
    return () => {
      left = true;
      clearTimeout(timer);
    };
  }, [path]);
  return { ...state, refresh: () => refresh.current() };
}

/** Runs one action at a time, and reports its failure. */
export function useAction(action: () => unknown): { busy: boolean; run: () => Promise<void> } {
  const [busy, setBusy] = useState(false);
  async function run(): Promise<void> {
    if (busy) return;
    clearProblem();
    setBusy(true);
    try {
      await action();
    } catch (error) {
      showProblem(error);
    } finally {
      setBusy(false);
    }
  }
  return { busy, run };
}

/** Puts a value in a field when the value changes, and otherwise leaves what is being typed there alone. */
export function useShowing(value: string): RefObject<HTMLInputElement | null> {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = value;
  }, [value]);
  return input;
}

/** The `after` of a list's page, and the way back. */
export function useCursor(): Cursor {
  const [cursors, setCursors] = useState<string[]>([]);
  return {
    after: cursors.at(-1),
    forward: (next) => setCursors([...cursors, next]),
    back: () => setCursors(cursors.slice(0, -1)),
  };
}

export interface Cursor {
  after?: string;
  forward: (next: string) => void;
  back: () => void;
}
