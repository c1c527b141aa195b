import { folded } from "../words.js";
import { Tokenizer } from "./tokenizer.js";

/** Tokenizes blocks, and keeps a note on each distinct word so that it is worked out only once. */
export class FormNotes<Note> {
  readonly tokenizer = new Tokenizer();
  private notes: Note[] = [];

  constructor(private readonly noteOn: (word: string, form: string) => Note) {}

  tokenize(block: Buffer): void {
    const { tokenizer } = this;
    if (tokenizer.isFull) {
      tokenizer.forgetForms();
      this.notes = [];
    }
    tokenizer.tokenize(block);
    const { forms } = tokenizer;
    for (let form = this.notes.length; form < forms.length; form++)
      this.notes.push(this.noteOn(folded(forms[form]), forms[form]));
  }

  of(token: number): Note {
    return this.notes[this.tokenizer.form[token]];
  }
}
