import type { FormatName } from "../../../formats/documents/document-format.js";

/** In a sample, `@@` is a "wierd" that must be corrected. Every "wierd" that is written out must stay. */
export interface Sample {
  name: string;
  textField?: string | string[];
  content: string;
  /** The prose, with all white space as one space. */
  prose: string;
}

const equiv = (text: string, more = "") => `<pc:TextEquiv${more}><pc:Unicode>${text}</pc:Unicode></pc:TextEquiv>`;
const word = (text: string) => `<pc:Word>${equiv(text, ' conf="0.5"')}</pc:Word>`;
const token = (id: string, form: string, misc = "_") => `${id}\t${form}\twierd\tX\t_\t_\t0\tdep\t_\t${misc}\n`;

export const SAMPLES: Record<Exclude<FormatName, "parquet">, Sample> = {
  text: {
    name: "a.txt",
    content:
      'A @@ café<br />with <a href="wierd" title="a > b">t</a>ags, fianc&eacute;e, `wierd()` and [@@](docs/wierd).\n' +
      "```c\nwierd\n```\n<!-- wierd --><script>wierd</script>one < two and three > four\n",
    prose: "A wierd café with tags, fiancée, and [wierd . one < two and three > four",
  },
  jsonl: {
    name: "a.jsonl",
    textField: ["title", "messages[].content"],
    content:
      '{"id":"wierd","title":"@@","n":1.50e3,"messages":[{"content":"caf\\u00e9 \\"@@\\"\\n@@ \\ud83d\\ude00"}]}\n' +
      '{"title":null,"messages":[{"content":"Cut:\\n```c\\nwierd"},{"content":["@@ end"],"role":"wierd"}]}\n',
    prose: 'wierd café "wierd" wierd 😀 Cut: wierd end',
  },
  json: {
    name: "a.json",
    content:
      '[\n {"wierd": [1, {"text": "wierd"}], "text": "One @@."},\n {\n  "te\\u0078t": "Two\\t@@", "x": NaN\n }\n]\n',
    prose: "One wierd. Two wierd",
  },
  csv: {
    name: "a.csv",
    content: 'sep=;\nid;Text;user\n1;"A ""@@"";\nfilm";wierd\n\n2;@@ café;"wierd"\n3;"";x\n',
    prose: 'A "wierd"; film wierd café',
  },
  tsv: {
    name: "a.tsv",
    textField: "2",
    content: 'wierd\t"So @@," he said.\t1\nb\t"Two\n@@ lines"\t2\n',
    prose: '"So wierd," he said. Two wierd lines',
  },
  alto: {
    name: "a.xml",
    content: `<?xml version="1.0"?>
<a:alto xmlns:a="http://www.loc.gov/standards/alto/ns-v4#"><a:Description><a:fileName>wierd</a:fileName></a:Description>
<a:Layout><a:Page><a:TextBlock ID="wierd"><a:TextLine>
<a:String CONTENT="gone" SUBS_TYPE="HypPart2" SUBS_CONTENT="foregone"/><a:SP/>
<a:String WC="0.5" CONTENT='&quot;@@'><a:ALTERNATIVE>wierd</a:ALTERNATIVE></a:String><a:SP/>
<a:String CONTENT="un" SUBS_TYPE="HypPart1" SUBS_CONTENT="un@@"/><a:HYP CONTENT="-"/></a:TextLine></a:TextBlock>
<a:TextBlock><a:TextLine><a:String CONTENT="@@" SUBS_TYPE="HypPart2" SUBS_CONTENT="un@@"/>
<a:String CONTENT="pri"/><a:HYP CONTENT="¬"/></a:TextLine><a:TextLine><a:String CONTENT="soner café"/>
<a:String CONTENT="wierd" SUBS_TYPE="HypPart1" SUBS_CONTENT="wierdly"/></a:TextLine></a:TextBlock></a:Page></a:Layout></a:alto>
`,
    prose: '"wierd un\u00ad wierd pri¬ soner café wierdly',
  },
  page: {
    name: "a.xml",
    content: `<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE"><pc:Metadata><pc:Creator>wierd</pc:Creator></pc:Metadata>
<pc:Page><pc:TextRegion><pc:TextLine>${word("A")}${word("@@")}${word(",")}${word("pri-")}
${equiv("A wierd, pri-", ' index="2"')}${equiv("A @@, pri-", ' index="1"')}</pc:TextLine>
<pc:TextLine>${word("soner")}${word("@@")}${equiv("")}</pc:TextLine>${equiv("A @@, prisoner @@")}</pc:TextRegion>
<pc:TextRegion><pc:TextLine>${equiv("the @@ café")}</pc:TextLine>${equiv("Once thc @@ cafe")}</pc:TextRegion>
<pc:TableRegion><pc:TextRegion>${equiv("Only @@ &amp; here")}</pc:TextRegion></pc:TableRegion></pc:Page></pc:PcGts>
`,
    prose: "A wierd, pri- soner wierd the wierd café Only wierd & here",
  },
  hocr: {
    name: "a.html",
    content: `<html><head><title>wierd</title></head><body><div class='ocr_page' title='image "wierd"'><p class='ocr_par'>
<span class='ocr_line'><span class='ocrx_word' title='bbox 1 2 3 4; x_wconf 50'><strong>@@</strong></span><span
class='ocrx_word'>pri-</span></span>
<span class='ocr_line'><span class='ocrx_word'>
<span class='ocrx_cinfo'>so</span>
<span class='ocrx_cinfo'>ner</span></span> <span class='ocrx_word'><span class='alternatives'><ins>café</ins><del>wierd</del></span></span></span>
</p></div></body></html>`,
    prose: "wierd pri- soner café",
  },
  tei: {
    name: "a.xml",
    content: `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE TEI [<!-- it's > --><!ENTITY eacute "&#233;"><!ENTITY e "&eacute;"><!ENTITY far SYSTEM "file:///wierd">]>
<TEI><teiHeader><title>wierd</title></teiHeader><text><body><head>@@</head><p>caf&e; pri
  <lb break="no"/>soner <choice> <sic>wierd</sic> <corr>odd</corr> </choice> <sic>wierd</sic> <hi>A</hi>nd&far;<note>@@</note>
<![CDATA[@@ & so]]> re-<lb/>
<pb/><fw>wierd</fw>turn <del>wierd</del><formula>wierd</formula> <w lemma="wierd">@@</w><w>too</w></p></body></text></TEI>`,
    prose: "wierd café prisoner odd wierd And\ufffd wierd wierd & so re- turn wierd too",
  },
  folia: {
    name: "a.xml",
    content: `<FoLiA xmlns="http://ilk.uvt.nl/folia"><metadata><meta>wierd</meta></metadata><text><div>
<p><t>A @@ café.</t><t class="OCR">A wierd cafe.</t><s><t>A <t-style>@@</t-style> café.</t>
<w><t offset="0">A</t></w><w><t offset="2">@@</t><lemma class="wierd"/></w><w space="no"><t>café</t></w><w><t>.</t></w></s></p>
<p><s><w space="no"><correction><new><t>odd</t></new><original><t>wierd</t></original></correction></w><w><t>,</t></w>
<w><t>@@</t><alt><t>wierd</t></alt></w></s></p></div></text></FoLiA>`,
    prose: "A wierd café. odd, wierd",
  },
  xml: {
    name: "a.xml",
    content: `<feed><?pi wierd?><item kind="wierd"><id>wierd</id><name>one</name><tag>two</tag>
<body><x>A</x>nd @@ ca<y>f</y>é <code>wierd</code><!-- wierd --></body><more>&lt;p class="wierd"&gt;@@&lt;/p&gt;</more></item></feed>`,
    prose: "one two And wierd café wierd",
  },
  conllu: {
    name: "a.txt",
    content: `# sent_id = wierd\n# text = @@'s @@, café\n# text_en = wierd\n${token("1-2", "@@'s")}${token("1", "@@")}${token("2", "'s")}${token("3", "@@", "SpaceAfter=No")}${token("3.1", "wierd")}${token("4", ",")}${token("5", "café")}\n${token("1", "@@")}`,
    prose: "wierd's wierd, café wierd",
  },
  vertical: {
    name: "a.txt",
    content:
      '<doc id="wierd">\n<s>\n@@\tJJ\twierd\n<g/>\n,\t,\t,\ncafé\tNN\tcafé\n&amp;\tCC\t&amp;\n</s>\n<s>\n@@\tJJ\twierd\n</s>\n</doc>\n',
    prose: "wierd, café & wierd",
  },
  html: {
    name: "a.htm",
    content: `<!DOCTYPE html><html><head><title>@@</title><style>wierd{}</style><script>if (a<b) wierd("</p>")</script>
<body><P title="a > b" class=wierd><b>A</b>nd caf&eacute the 2<sup>nd</sup> film<sup>1</sup><br>is @@<p>a < b &c
<ul><li><a href="wierd">Home</a><a>About</a><li>@@ <code>wierd</code> <code>x</code>wierd</ul><pre>wierd</pre><!-- wierd --></i>`,
    prose: "wierd And café the 2nd film 1 is wierd a < b &c Home About wierd wierd",
  },
  markdown: {
    name: "a.md",
    content: `---
title: wierd
---
# A @@ café

**A**nd \`wierd\` [@@](wierd "wierd") [@@][wierd] [wierd] ![@@](wierd.png) <wierd@x.org> $wierd$ \\*@@&amp;[^wierd]
<kbd>wierd</kbd> {{ wierd }}

    wierd

- > @@

  ~~~
  wierd

  ~~~

<div class="wierd">@@</div>

[wierd]: http://wierd
`,
    prose: "A wierd café And wierd wierd wierd wierd *wierd& wierd wierd",
  },
  latex: {
    name: "a.tex",
    content: String.raw`\documentclass{wierd}
\newcommand{\x}{wierd}
\title{@@}
\begin{document}
\section[wierd]{@@}\label{wierd} % wierd
A \emph{@@} r\'esum\'{e} caf{\'e} Stra\ss e na\"{\i}ve 5\% $wierd$ \[wierd\] \cite[p.~1]{wierd} \verb|wierd|
\href{wierd}{@@}~and\footnote{@@} {\bf @@} \texttt{wierd} hy\-phen sch"on

\begin{equation*}wierd\end{equation*}\begin{tabular}{wierd}@@ & b\\[2pt]c\end{tabular}
\end{document}
`,
    prose: "wierd wierd A wierd résumé café Straße naïve 5% wierd and wierd wierd hyphen sch\ufffdon wierd b c",
  },
  srt: {
    name: "a.txt",
    content:
      '1\n00:00:01,000 --> 00:00:03,000\n{\\an8}<font face="wierd">@@</font>\n- <i>ca</i>fé\n\n@@\n\n2\n00:00:04,000 --> 00:00:05,000\n@@\n',
    prose: "wierd - café wierd wierd",
  },
  vtt: {
    name: "a.txt",
    content:
      "WEBVTT wierd\n\nNOTE wierd\n\nSTYLE\n::cue(.wierd) {}\n\nwierd\n00:01.000 --> 00:03.000 region:wierd\n<v wierd>@@ &amp; <c.wierd>café</c>\n\n00:04.000 --> 00:05.000\n<00:04.500>@@\n",
    prose: "wierd & café wierd",
  },
};

export const wrong = ({ content }: Sample) => content.replaceAll("@@", "wierd");
export const right = ({ content }: Sample) => content.replaceAll("@@", "weird");
