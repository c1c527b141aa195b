/** How new text is written at some place in a document. */
export interface Writing {
  /** The text as the format spells it, or undefined if it cannot stand here. */
  escape(text: string): string | undefined;
  /** Spells a character that the file's encoding lacks. */
  reference?(character: string): string;
  /** A token holds one word. A glyph may be left empty, and a character holds exactly one. */
  unit?: "token" | "glyph" | "character";
}

export const AS_IS: Writing = { escape: (text) => text };

/** For a format that has no way to escape some signs. No such format takes a control character or a line end. */
export function writingWithout(signs?: RegExp): Writing {
  return { escape: (text) => (/[\0-\x1f\ufffe\uffff]/.test(text) || signs?.test(text) ? undefined : text) };
}

export function writingWith(signs: RegExp, escaped: (sign: string) => string): Writing {
  const plain = writingWithout();
  return { escape: (text) => plain.escape(text)?.replace(signs, escaped) };
}
