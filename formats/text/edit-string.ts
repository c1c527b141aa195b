import type { Editor } from "../../core/correct/change.js";
import { streamOf } from "../bytes.js";
import { decode } from "../decode.js";
import type { DocumentOptions } from "../documents/document-format.js";
import { textFormatOf } from "../documents/text-format-of.js";
import { UTF8 } from "../encoding.js";
import { type LoggedChange, rewrite } from "./rewrite.js";

/** Edits a document that is held in a string. Its format is told from its content, unless the options name it. */
export async function editString(
  text: string,
  editor: Editor,
  options: DocumentOptions = {},
): Promise<{ text: string; changes: LoggedChange[] }> {
  const source = await decode({ name: "text", bytes: streamOf(text) }, UTF8, () => {});
  const told = textFormatOf(source, options);
  // A string that merely is JSON was not meant as a data set.
  const isUnasked =
    !options.inputFormat && !options.textField && told.type.startsWith("json") && !/"text"\s*:/.test(text);
  const blocks = [];
  for await (const block of rewrite(source, isUnasked ? { type: "text" } : told, editor)) blocks.push(block);
  return {
    text: Buffer.concat(blocks.map((block) => block.bytes)).toString(),
    changes: blocks.flatMap((block) => block.changes),
  };
}
