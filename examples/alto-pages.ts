import { escapeUTF8 } from "entities";
import { seededRandom } from "../core/correct/artificial-errors.js";

const [PAGES, LINES, WORDS] = [60, 100, 10];
const [WORD_WIDTH, LINE_HEIGHT] = [200, 40];
const MISREADINGS: Record<string, string> = { h: "li", m: "rn", e: "c", n: "u", t: "l" };
/** The share of those letters that the worst page misreads. */
const WORST_RATE = 0.08;

function altoOf(words: string[]): string {
  const lines = Array.from({ length: LINES }, (_, line) => {
    const strings = words.slice(line * WORDS, (line + 1) * WORDS).map((word, place) => {
      const box = `HPOS="${place * WORD_WIDTH}" VPOS="${line * LINE_HEIGHT}" WIDTH="${WORD_WIDTH}" HEIGHT="${LINE_HEIGHT}"`;
      return `<String ${box} CONTENT="${escapeUTF8(word)}"/>`;
    });
    return `<TextLine>\n${strings.join("<SP/>\n")}\n</TextLine>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
<Layout><Page ID="page" PHYSICAL_IMG_NR="1"><PrintSpace><TextBlock ID="block">
${lines.join("")}</TextBlock></PrintSpace></Page></Layout>
</alto>
`;
}

/** The start of a text as ALTO, misread by a made-up OCR engine: some pages badly, some hardly. */
export function altoPages(paragraphs: string[]): string[] {
  const random = seededRandom(1);
  const words = paragraphs.join(" ").match(/\S+/g) ?? [];
  return Array.from({ length: PAGES }, (_, page) => {
    const rate = WORST_RATE * random();
    const misread = (word: string): string =>
      word.replace(/./g, (letter) => (letter in MISREADINGS && random() < rate ? MISREADINGS[letter] : letter));
    return altoOf(words.slice(page * LINES * WORDS, (page + 1) * LINES * WORDS).map(misread));
  });
}
