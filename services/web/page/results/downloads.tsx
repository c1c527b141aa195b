import { useState } from "preact/hooks";
import { query, send, urlOf } from "../api.js";
import { Field, Form, Select, textOf } from "../parts/controls.js";
import { Hint, Section, type View } from "../parts/layout.js";
import { schemas } from "../parts/options.js";

const RUN_FILES = {
  "corrections.json": "the map that is safe to apply unattended",
  "errors.tsv": "every error, with its confidence",
  "variants.tsv": "regular spelling variants, which are no errors",
  "lexicon.tsv": "the cleaned frequency list",
};

/** @param files the names of the files that the run has */
export function Downloads({ path, files }: { path: string; files: string[] }): View {
  return (
    <Section title="Download">
      <Hint>With the review's decisions applied.</Hint>
      <ul class="plain">
        {Object.entries(RUN_FILES)
          .filter(([name]) => files.includes(name))
          .map(([name, what]) => (
            <li key={name}>
              <a href={urlOf(`${path}/files/${name}`)}>{name}</a> <small>{what}</small>
            </li>
          ))}
      </ul>
      <ArchiveLink path={path} />
    </Section>
  );
}

export function ArchiveLink({ path, primary = false }: { path: string; primary?: boolean }): View {
  return (
    <a href={urlOf(`${path}/archive`)} class={primary ? "button primary" : "button"}>
      Download all as a zip
    </a>
  );
}

export function Export({ path }: { path: string }): View {
  const { format, entries } = schemas.exports;
  const [warning, setWarning] = useState("");
  async function save(fields: FormData): Promise<void> {
    const wanted = query({ minConfidence: textOf(fields, "minConfidence"), entries: textOf(fields, "entries") });
    const route = `${path}/exports/${textOf(fields, "format")}${wanted}`;
    // A link would show neither a refusal nor a warning.
    const { headers, body } = await send("GET", route);
    await body?.cancel();
    setWarning(decodeURIComponent(headers.get("ciccl-warning") ?? ""));
    Object.assign(document.createElement("a"), { href: urlOf(route), download: "" }).click();
  }
  return (
    <Section title="Export">
      <Form label="Export" action={save}>
        <div class="fields narrow">
          <Field label="Format">
            <Select name="format" choices={[...new Set(["csv", ...(format.enum ?? [])])]} />
          </Field>
          <Field label="Entries">
            <Select name="entries" choices={["", ...(entries.enum ?? [])]} />
          </Field>
          <Field label="Least confidence">
            <input name="minConfidence" type="number" min="0" max="1" step="any" placeholder="0" />
          </Field>
        </div>
      </Form>
      <p class="notice" role="status">
        {warning}
      </p>
    </Section>
  );
}
