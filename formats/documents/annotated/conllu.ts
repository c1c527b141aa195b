import { Break, type Prose, type Range } from "../model/prose.js";
import { DocumentError, type Line, matchAt, type Reader, readLineGroups, type Window } from "../model/reader.js";
import { type Writing, writingWithout } from "../model/writing.js";

const COMMENT_TEXT = writingWithout();
const FORM: Writing = { ...COMMENT_TEXT, unit: "token" };
const TEXT_COMMENT = /#[ \t]*text[ \t]*=[ \t]*/y;
const OWN_COLUMNS = /#[ \t]*global\.columns[ \t]*=([^\r\n]*)/y;
const COLUMNS = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC".split(" ");

/** Reads the tokens of CoNLL-U as they are written in the sentence: "don't", not its words "do" and "n't". */
export class ConlluReader implements Reader {
  private columns = COLUMNS;

  read(window: Window, prose: Prose): number {
    return readLineGroups(window, (lines) => this.readSentence(window.text, lines, prose));
  }

  private readSentence(text: string, lines: Line[], prose: Prose): void {
    const start = prose.length;
    let comment: Range | undefined;
    /** The multiword token whose words are being passed. */
    let token: { lastId: number; words: Range[] } | undefined;
    for (const line of lines) {
      if (text[line.start] === "#") {
        if (matchAt(TEXT_COMMENT, text, line.start)) comment = { start: TEXT_COMMENT.lastIndex, end: line.end };
        this.columns = matchAt(OWN_COLUMNS, text, line.start)?.[1].trim().split(/\s+/) ?? this.columns;
        continue;
      }
      const { id, form, isSpaced } = this.tokenOf(text, line);
      if (id.includes(".")) continue;
      if (token && Number(id) <= token.lastId) {
        token.words.push(form);
        continue;
      }
      const tokenStart = prose.length;
      prose.copy(form.start, form.end, FORM);
      token = undefined;
      if (id.includes("-")) {
        const words: Range[] = [];
        token = { lastId: Number(id.split("-")[1]), words };
        prose.repeat(tokenStart, (copy) => {
          for (const word of words) copy.copy(word.start, word.end, FORM);
        });
      }
      if (isSpaced) prose.part(Break.space);
    }
    const repeated = comment;
    if (repeated) prose.repeat(start, (copy) => copy.copy(repeated.start, repeated.end, COMMENT_TEXT));
    prose.part(Break.passage);
  }

  private tokenOf(text: string, { start, end }: Line): { id: string; form: Range; isSpaced: boolean } {
    const { columns } = this;
    const fields = text.slice(start, end).split("\t");
    while (fields.length > columns.length && fields[fields.length - 1].trim() === "") fields.pop();
    const [id = "1", formColumn] = [fields[columns.indexOf("ID")], columns.indexOf("FORM")];
    if (fields.length !== columns.length || formColumn < 0)
      throw new DocumentError(
        start,
        `the line has ${fields.length} columns, where CoNLL-U has ${columns.length} with tabs between, one of them FORM. Repair it`,
      );
    if (!/^\d+(?:[-.]\d+)?$/.test(id))
      throw new DocumentError(start, "the line does not start with a token's number. Repair it");
    let formStart = start;
    for (let column = 0; column < formColumn; column++) formStart += fields[column].length + 1;
    const isSpaced = !fields[columns.indexOf("MISC")]?.includes("SpaceAfter=No");
    return { id, form: { start: formStart, end: formStart + fields[formColumn].length }, isSpaced };
  }
}
