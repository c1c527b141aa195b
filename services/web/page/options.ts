import { el, field, select } from "./dom.js";
import { newUploadFolder, uploadFiles } from "./uploads.js";

/** The part of JSON Schema that the server's options use. */
interface Schema {
  type: string;
  description: string;
  enum?: string[];
  default?: string | number;
  minimum?: number;
  maximum?: number;
}

type Schemas = Record<string, Schema>;

export const schemas: Promise<{ clean: Schemas; exports: Schemas }> = fetch("page/options.json").then((response) =>
  response.json(),
);

const SIDE_LISTS = {
  keep: "words that are never flagged, such as a dictionary",
  knownErrors: "typos that are always corrected",
  background: "a larger frequency list of the same language",
  foreign: "frequency lists of other languages",
};

const labelOf = (name: string): string =>
  name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function controlFor(schema: Schema): HTMLInputElement | HTMLSelectElement {
  if (schema.enum) return select(schema.default ? schema.enum : ["", ...schema.enum], String(schema.default ?? ""));
  const placeholder = String(schema.default ?? "");
  if (schema.type === "string") return el("input", { placeholder });
  const [min, max] = [schema.minimum, schema.maximum].map((bound) => String(bound ?? ""));
  return el("input", { type: "number", step: schema.type === "integer" ? "1" : "any", min, max, placeholder });
}

export interface OptionsForm {
  element: HTMLElement;
  /** Uploads the side lists, and returns them with the options, as a job or a lexicon takes them. */
  collect: () => Promise<object>;
}

export async function optionsForm(): Promise<OptionsForm> {
  const controls = Object.entries((await schemas).clean)
    .filter(([, schema]) => schema.type !== "object")
    .map(([name, schema]) => ({ name, schema, control: controlFor(schema) }));
  const lists = Object.entries(SIDE_LISTS).map(([name, help]) => ({
    name,
    help,
    control: el("input", { type: "file", multiple: true }),
  }));
  const fields = [
    ...controls.map(({ name, schema, control }) => field(labelOf(name), control, schema.description)),
    ...lists.map(({ name, help, control }) => field(labelOf(name), control, help)),
  ];

  async function collect(): Promise<object> {
    const given = controls.filter(({ control }) => control.value !== "");
    const options = given.map(({ name, control }) => [
      name,
      control.type === "number" ? Number(control.value) : control.value,
    ]);
    const settings: Record<string, object> = { options: Object.fromEntries(options) };
    for (const { name, control } of lists)
      if (control.files?.length) settings[name] = await uploadFiles(newUploadFolder(), [...control.files]);
    return settings;
  }
  return {
    element: el("details", {}, el("summary", {}, "Options"), el("div", { className: "fields" }, ...fields)),
    collect,
  };
}
