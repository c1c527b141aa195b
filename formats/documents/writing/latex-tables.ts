import { namesIn } from "../markup/html-elements.js";

/** Commands whose argument is a part of the running text. The arguments of a command that no table has are not read. */
export const INLINE_COMMANDS = namesIn(
  "emph textbf textit textsl textsc textsf textrm textup textmd textnormal underline uline mbox hbox enquote alert hl",
);

/** Commands whose last argument is a passage of prose, and how many others in braces come before it. */
export const PASSAGE_COMMANDS = new Map<string, number>([
  ...[
    ...namesIn(
      `title subtitle part chapter section subsection subsubsection paragraph subparagraph caption footnote footnotetext
      thanks marginpar frametitle framesubtitle abstract epigraph blockquote centerline`,
    ),
  ].map((name): [string, number] => [name, 0]),
  ["href", 1],
  ["hyperref", 0],
  ["textcolor", 1],
  ["colorbox", 1],
  ["parbox", 1],
  ["captionof", 1],
  ["multicolumn", 2],
  ["multirow", 2],
]);

/** These take no argument, so a group after them is text. */
export const SWITCHES = namesIn(
  `item par noindent indent centering raggedright raggedleft bf it em rm sf sl sc bfseries itshape scshape normalfont tiny
  scriptsize footnotesize small normalsize large Large LARGE huge Huge newline newpage clearpage smallskip medskip
  bigskip hline toprule midrule bottomrule maketitle ldots dots quad qquad`,
);

export const VERBATIM_COMMANDS = namesIn("verb Verb lstinline mintinline url path nolinkurl");
export const DEFINITIONS = namesIn(
  "def gdef edef xdef let newcommand renewcommand providecommand DeclareRobustCommand input",
);

export const OMITTED_ENVIRONMENTS = namesIn(
  `equation align alignat flalign aligned gather multline eqnarray displaymath math array split cases IEEEeqnarray dmath
  verbatim Verbatim BVerbatim lstlisting minted alltt code comment filecontents tikzpicture tikzcd picture pspicture
  algorithmic thebibliography CCSXML`,
);

/** An accent command, and its combining mark. */
export const ACCENTS = new Map(
  Object.entries({
    "`": "\u0300",
    "'": "\u0301",
    "^": "\u0302",
    "~": "\u0303",
    "=": "\u0304",
    u: "\u0306",
    ".": "\u0307",
    '"': "\u0308",
    r: "\u030a",
    H: "\u030b",
    v: "\u030c",
    d: "\u0323",
    c: "\u0327",
    k: "\u0328",
    b: "\u0331",
  }),
);

export const LETTERS = new Map(
  Object.entries({
    ss: "ß",
    ae: "æ",
    AE: "Æ",
    oe: "œ",
    OE: "Œ",
    o: "ø",
    O: "Ø",
    aa: "å",
    AA: "Å",
    l: "ł",
    L: "Ł",
    i: "ı",
    textbackslash: "\\",
    textasciitilde: "~",
    textasciicircum: "^",
    textunderscore: "_",
    textquotesingle: "'",
  }),
);
