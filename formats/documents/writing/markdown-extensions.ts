import type { Range } from "../model/prose.js";

export const FRONT_MATTER = /^(---|\+\+\+)[ \t]*(?:\r\n?|\n)(?=[\w#"'[])[\s\S]*?[\r\n](?:\1|\.\.\.)[ \t]*(?=[\r\n]|$)/;

const IN_PARAGRAPH = String.raw`(?:(?!\n\s*\n)[\s\S])`;

/** What the dialects of GitHub, Pandoc and site generators add to CommonMark, and is not prose. */
const NOT_PROSE = new RegExp(
  [
    String.raw`(?<!\\)\$\$${IN_PARAGRAPH}{1,4000}?\$\$`,
    String.raw`(?<![\\\w$])\$(?=\S)[^$\n\x60]{1,400}(?<=\S)\$(?!\d)`,
    String.raw`\\\([^\n]{1,400}?\\\)`,
    String.raw`^\\\[${IN_PARAGRAPH}{1,4000}?\\\]`,
    String.raw`\\begin\{([a-z]{1,20}\*?)\}${IN_PARAGRAPH}{0,4000}?\\end\{\1\}`,
    // Templates, shortcodes and attributes.
    String.raw`\{% highlight [\s\S]{0,4000}?\{% endhighlight %\}`,
    String.raw`\{[{%][^\n]{0,400}?[%}]\}`,
    String.raw`\{[:#.][^{}\n]{0,200}\}`,
    // The keys of wiki links, notes, citations, alerts, references and emoji.
    String.raw`\[\[[^[\]\n]{1,200}\]\]`,
    String.raw`\[[\^!@][\w.:;@ -]{1,100}\]`,
    String.raw`(?<=\])\[[^[\]\n]{1,200}\]`,
    String.raw`(?<!\w):[a-z][a-z\d_+-]{1,40}:(?!\w)`,
    String.raw`^ {0,3}(?::::|!!!|\?\?\?) ?[\w{}-]+`,
    `^(?:import .{1,400} from ["'].*|export (?:const|default|function) .*)`,
  ].join("|"),
  "gm",
);

export function extensionsIn(markdown: string): Range[] {
  return Array.from(markdown.matchAll(NOT_PROSE), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }));
}
