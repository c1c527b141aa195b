import { useLayoutEffect } from "preact/hooks";
import type { Parent, View } from "../parts/layout.js";
import { clearProblem } from "../problems.js";

interface KeyButtonProps extends Parent {
  /** Such as "A" or "Shift+A". */
  shortcut: string;
  action: () => void;
  class?: string;
}

export function KeyButton({ shortcut, action, children, class: style }: KeyButtonProps): View {
  function act(): void {
    clearProblem();
    action();
  }
  return (
    <button type="button" class={style} aria-keyshortcuts={shortcut} onClick={act}>
      {/* biome-ignore lint/a11y/noAriaHiddenOnFocusable: a kbd takes no focus, and aria-keyshortcuts says the same */}
      <kbd aria-hidden="true">{shortcut.replace("Shift+", "⇧")}</kbd>
      {children}
    </button>
  );
}

function press(event: KeyboardEvent): void {
  const { key, code, shiftKey, ctrlKey, metaKey, altKey, repeat, target } = event;
  if (ctrlKey || metaKey || altKey || repeat || target instanceof HTMLInputElement) return;
  // On a keyboard of another script, the key's place counts. Some need Shift for their digits.
  const name = /^[ -~]$/.test(key) ? key.toUpperCase() : code.replace(/^(Key|Digit)/, "");
  const shortcut = shiftKey && /^[A-Z]$/.test(name) ? `Shift+${name}` : name;
  const control = [...document.querySelectorAll("button")].find((each) => each.ariaKeyShortcuts === shortcut);
  if (!control) return;
  event.preventDefault();
  control.click();
}

/** Makes each key press the KeyButton that bears it, so only what is on the screen can be done. */
export function useShortcuts(): void {
  useLayoutEffect(() => {
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
}
