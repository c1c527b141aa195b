import { folded } from "../words.js";
import { Tokenizer } from "./tokenizer.js";
import type { Usage } from "./usage.js";

/** Tokenizes blocks, and keeps a note on each distinct word so that it is worked out only once. */
export class FormNotes<Note> {
  readonly tokenizer: Tokenizer;
  private notes: Note[] = [];

  /** @param usage without it, words are read as they are counted */
  constructor(
    private readonly noteOn: (word: string, form: string) => Note,
    private readonly usage?: Usage,
  ) {
    this.tokenizer = new Tokenizer(usage?.listsElisions ? (form) => usage.startsWithElision(form) : undefined);
  }

  tokenize(block: Buffer): void {
    const { tokenizer } = this;
    if (tokenizer.isFull) {
      tokenizer.forgetForms();
      this.notes = [];
    }
    tokenizer.tokenize(block);
    const { forms } = tokenizer;
    for (let form = this.notes.length; form < forms.length; form++)
      this.notes.push(this.noteOn(this.usage?.wordOf(forms[form]) ?? folded(forms[form]), forms[form]));
  }

  of(token: number): Note {
    return this.notes[this.tokenizer.form[token]];
  }
}
