import { Entities } from "../markup/entities.js";
import { MarkupText } from "../markup/markup-text.js";
import { Break, type Prose } from "../model/prose.js";
import { linesIn, type Reader, type Window } from "../model/reader.js";
import { type Writing, writingWithout } from "../model/writing.js";

/** Some tools read entities here and others do not, so a sign that would need one is not written. */
const TOKEN: Writing = { ...writingWithout(/[<>&]/), unit: "token" };
const STRUCTURE = /^\s*<[/!?]?[A-Za-z-](?:[^\t]*|[^>]*)>\s*$/;
const GLUE = /^<g\s*\/>/;

/** Reads vertical files: a token a line, its annotations after tabs, and tags on lines of their own. */
export class VerticalReader implements Reader {
  private readonly entities = new Entities(false);

  read(window: Window, prose: Prose): number {
    const markup = new MarkupText(window.text, this.entities);
    let done = 0;
    for (const { start, end, next } of linesIn(window)) {
      const line = window.text.slice(start, end);
      done = next;
      if (GLUE.test(line)) prose.join();
      else if (line.trim() === "" || STRUCTURE.test(line)) {
        prose.part(Break.passage);
        if (done >= window.enough) break;
      } else {
        const tab = line.indexOf("\t");
        markup.add(prose, start, tab < 0 ? end : start + tab, TOKEN);
        prose.part(Break.space);
      }
    }
    return done;
  }
}
