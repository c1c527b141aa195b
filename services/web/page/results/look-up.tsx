import { useState } from "preact/hooks";
import type { LookedUp } from "../../../../pipeline/library/look-up.js";
import type { Explanation } from "../../../../pipeline/run/explain.js";
import { call, query } from "../api.js";
import { Form, textOf } from "../parts/controls.js";
import { Correction, Section, type View } from "../parts/layout.js";
import { explanation } from "./reasons.js";

function Found({ found: { word, count, error } }: { found: LookedUp }): View {
  return (
    <p>
      <b>{error ? <Correction typo={word} correction={error.correction} /> : <bdi>{word}</bdi>}</b>
      {count === 0 && (error ? " is a suggestion: the corpus lacks this word." : " is not in the corpus.")}
      {count > 0 && !error && " is not listed as an error."}
    </p>
  );
}

export function LookUp({ path }: { path: string }): View {
  const [answer, setAnswer] = useState<{ found: LookedUp; why: Explanation }>();
  async function find(fields: FormData): Promise<void> {
    const word = textOf(fields, "word");
    const { words } = await call<{ words: LookedUp[] }>("GET", `${path}/words${query({ word })}`);
    setAnswer({ found: words[0], why: await explanation(path, word) });
  }
  return (
    <Section title="Look up a word">
      <Form label="Look up" action={find} class="row look-up">
        <input name="word" required aria-label="Word" placeholder="Any word" dir="auto" autocapitalize="none" />
      </Form>
      <div role="status">
        {answer && <Found found={answer.found} />}
        {answer && <pre>{[answer.why.verdict, ...answer.why.reasons].join("\n")}</pre>}
      </div>
    </Section>
  );
}
