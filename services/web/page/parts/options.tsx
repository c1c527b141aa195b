import { Field, Select, textOf } from "./controls.js";
import type { View } from "./layout.js";
import { newUploadFolder, uploadFiles } from "./uploads.js";

/** The part of JSON Schema that the server's options use. */
interface Schema {
  type?: string;
  description: string;
  enum?: string[];
  anyOf?: Schema[];
  default?: string | number | boolean;
  minimum?: number;
  maximum?: number;
}

type Schemas = Record<string, Schema>;

export const schemas: { clean: Schemas; exports: Schemas; sideLists: string[] } = await (
  await fetch("page/options.json")
).json();

const OPTIONS = Object.entries(schemas.clean).filter(([, { type }]) => type !== "object");

const SIDE_LIST_HELP: Record<string, string> = {
  corrected: "corrected pages whose OCR is among the inputs",
  dictionary: "a word list, or a Hunspell .dic with its .aff",
  keep: "words that are never flagged",
  knownErrors: "typos that are always corrected",
  background: "a larger frequency list of the same language",
  foreign: "frequency lists of other languages",
};

const labelOf = (name: string): string =>
  name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

const isNumber = ({ type }: Schema): boolean => type === "number" || type === "integer";

const isList = ({ type, anyOf = [] }: Schema): boolean => type === "array" || anyOf.some(isList);

function Control({ name, schema }: { name: string; schema: Schema }): View {
  const { type, minimum, maximum } = schema;
  const fallback = String(schema.default ?? "");
  const choices = type === "boolean" ? ["false", "true"] : schema.enum;
  if (choices) return <Select name={name} choices={[...new Set([fallback, ...choices])]} />;
  if (!isNumber(schema)) return <input name={name} placeholder={isList(schema) ? "separated by commas" : fallback} />;
  const step = type === "integer" ? 1 : "any";
  return <input name={name} type="number" step={step} min={minimum} max={maximum} placeholder={fallback} />;
}

/** The options of clean, inside a form. `settingsOf` reads them. */
export function Options(): View {
  return (
    <details>
      <summary>Options</summary>
      <div class="fields">
        {OPTIONS.map(([name, schema]) => (
          <Field key={name} label={labelOf(name)} help={schema.description}>
            <Control name={name} schema={schema} />
          </Field>
        ))}
        {schemas.sideLists.map((name) => (
          <Field key={name} label={labelOf(name)} help={SIDE_LIST_HELP[name]}>
            <input name={name} type="file" multiple />
          </Field>
        ))}
      </div>
    </details>
  );
}

function optionValue(text: string, schema: Schema): unknown {
  // A glob may hold commas of its own, in braces.
  if (isList(schema)) return text.split(/,(?![^{]*\})/).flatMap((each) => each.trim() || []);
  if (schema.type === "boolean") return text === "true";
  return isNumber(schema) ? Number(text) : text;
}

/** Uploads the side lists, and returns them with the options, as a job or a lexicon takes them. */
export async function settingsOf(fields: FormData): Promise<object> {
  const given = OPTIONS.filter(([name]) => textOf(fields, name) !== "");
  const options = given.map(([name, schema]) => [name, optionValue(textOf(fields, name), schema)]);
  const settings: Record<string, object> = { options: Object.fromEntries(options) };
  for (const name of schemas.sideLists) {
    const files = (fields.getAll(name) as File[]).filter((file) => file.name !== "");
    if (files.length > 0) settings[name] = await uploadFiles(newUploadFolder(), files);
  }
  return settings;
}
