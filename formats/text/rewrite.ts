import { isUtf8 } from "node:buffer";
import type { Editor } from "../../core/correct/change.js";
import { lengthOf } from "../../core/words.js";
import type { DecodedSource } from "../decode.js";
import type { TextFormat } from "../documents/document-format.js";
import { layersOf } from "../documents/layers.js";
import { LineCounter } from "../documents/model/line-counter.js";
import { type Layers, type PlacedChange, placeChanges } from "../documents/model/placed-changes.js";
import type { Edit } from "../documents/model/splice.js";
import { type ReadOptions, readDocument } from "../documents/read-document.js";
import { UTF8 } from "../encoding.js";
import { type LoggedChange, loggedChange, type Rewritten } from "./logged-change.js";
import { type PreparedEditor, passageOf } from "./passages.js";
import { encode } from "./transcode.js";

export type { LoggedChange };

/** Follows one file through its sections, and splices the edits into the bytes that it came in. */
class Rewriter {
  private readonly lines = new LineCounter();
  private column = 1;
  private offset: number;
  private outputOffset: number;
  private sawStrayBytes = false;

  constructor(private readonly source: DecodedSource) {
    this.offset = source.packaging.mark.length;
    this.outputOffset = this.offset;
  }

  rewrite(source: Buffer, layers: Layers, editor: Editor): Rewritten {
    const pieces: Buffer[] = [];
    const changes: LoggedChange[] = [];
    this.warnOfStrayBytes(source);
    let done = 0;
    for (const placed of this.changesIn(source, layers, editor)) {
      const { start, end, text } = placed;
      pieces.push(this.pass(source.subarray(done, start)));
      const { column, offset, outputOffset } = this;
      const position = { file: this.source.name, line: this.lines.line, column, offset, outputOffset };
      changes.push(loggedChange(position, source.toString("utf8", start, end), placed));
      pieces.push(this.pass(source.subarray(start, end), text === undefined ? undefined : this.encoded(text)));
      done = end;
    }
    pieces.push(this.pass(source.subarray(done)));
    return { bytes: Buffer.concat(pieces), changes };
  }

  private changesIn(source: Buffer, layers: Layers, editor: Editor): PlacedChange[] {
    const encodable = (text: string): boolean => this.encoded(text) !== undefined;
    const obstacle = ({ start, end, text }: Edit): string | undefined => {
      if (source.subarray(start, end).includes("\ufffd")) return "it holds bytes that could not be read";
      return encodable(text) ? undefined : `${this.source.packaging.encoding} lacks one of its characters`;
    };
    return placeChanges(editor, layers, encodable, obstacle);
  }

  private encoded(text: string): Buffer | undefined {
    const { packaging } = this.source;
    // Writing the first wide character into a file that was ASCII so far settles its encoding.
    if (Buffer.byteLength(text) > text.length) packaging.encoding ??= UTF8;
    return (packaging.encoding ?? UTF8) === UTF8 ? Buffer.from(text) : encode(text, packaging.encoding as string);
  }

  /** Moves past a stretch of the input, and returns its bytes for the output. */
  private pass(stretch: Buffer, replacement?: Buffer): Buffer {
    const original = this.source.original.take(stretch, this.source.packaging.encoding);
    const lastLine = this.lines.pass(stretch);
    this.column = (lastLine > 0 ? 1 : this.column) + lengthOf(stretch.toString("utf8", lastLine));
    this.offset += original.length;
    this.outputOffset += (replacement ?? original).length;
    return replacement ?? original;
  }

  private warnOfStrayBytes(section: Buffer): void {
    if (this.sawStrayBytes || isUtf8(section)) return;
    this.sawStrayBytes = true;
    const before = new LineCounter();
    before.pass(Buffer.from(section.toString().split("\ufffd", 1)[0]));
    const place = `${this.source.name}:${this.lines.line + before.line - 1}`;
    this.source.warn(
      `${place}: some bytes are not valid UTF-8, and stay as they are. Use --encoding if the file has another.`,
    );
  }
}

async function editorFor(layers: Layers, editor: PreparedEditor): Promise<Editor> {
  const passage = passageOf(layers);
  const changes = passage ? await editor.preparedFor(passage) : [];
  return changes ? { changesIn: () => changes } : editor.load();
}

/** Streams a file through an editor. Every byte outside the corrections comes out as it went in. */
export async function* rewrite(
  source: DecodedSource,
  format: TextFormat,
  editor: Editor | PreparedEditor,
  options?: ReadOptions,
): AsyncGenerator<Rewritten> {
  if (format.type === "parquet") {
    const { rewriteParquet } = await import("../documents/parquet/rewrite-parquet.js");
    return yield* rewriteParquet(source, format, "load" in editor ? await editor.load() : editor);
  }
  source.original.want();
  const rewriter = new Rewriter(source);
  yield { bytes: source.packaging.mark, changes: [] };
  for await (const section of readDocument(source, format, options)) {
    const layers = layersOf(section.prose, format.type);
    yield rewriter.rewrite(section.source, layers, "load" in editor ? await editorFor(layers, editor) : editor);
  }
  if (source.packaging.encoding !== UTF8) yield { bytes: source.original.rest(), changes: [] };
}
