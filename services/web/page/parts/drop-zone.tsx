import { useState } from "preact/hooks";
import { showProblem } from "../problems.js";
import { count, sizeOf } from "./format.js";
import type { View } from "./layout.js";
import { uploadFiles } from "./uploads.js";

const MOST_NAMED = 5;

export interface ChosenFiles {
  files: File[];
  choose: (files: File[]) => void;
  /** The share that is uploaded, while an upload runs. */
  sent?: number;
  /** Uploads the files below `folder`, and returns their paths. */
  upload: (folder: string) => Promise<string[]>;
}

export function useChosenFiles(): ChosenFiles {
  const [files, choose] = useState<File[]>([]);
  const [sent, setSent] = useState<number>();
  async function upload(folder: string): Promise<string[]> {
    if (files.length === 0) throw new Error("Choose a file first.");
    setSent(0);
    const paths = await uploadFiles(folder, files, setSent).finally(() => setSent(undefined));
    choose([]);
    return paths;
  }
  return { files, choose, sent, upload };
}

export function DropZone({ chosen: { files, choose, sent } }: { chosen: ChosenFiles }): View {
  const [over, setOver] = useState(false);
  function drop({ dataTransfer }: DragEvent): void {
    setOver(false);
    if (!dataTransfer) return;
    if ([...dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory))
      showProblem(new Error("That is a folder. Drop the files in it or a zip of it, or use ciccl submit."));
    else choose([...dataTransfer.files]);
  }
  function pick(input: HTMLInputElement): void {
    choose([...(input.files ?? [])]);
    // Or else choosing the same file again would go unnoticed.
    input.value = "";
  }
  return (
    <label
      class={over ? "drop over" : "drop"}
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={drop}
    >
      <input type="file" multiple aria-label="Files" onChange={(event) => pick(event.currentTarget)} />
      {files.length === 0 && (
        <>
          <div class="strong">Drop files here, or choose them</div>
          <small>Texts, documents, data sets or frequency lists; compressed files and archives are fine</small>
        </>
      )}
      {files.slice(0, MOST_NAMED).map(({ name, size }) => (
        <div key={name}>
          <bdi class="strong">{name}</bdi> · {sizeOf(size)}
        </div>
      ))}
      {files.length > MOST_NAMED && <small>and {count(files.length - MOST_NAMED)} more</small>}
      {sent !== undefined && <progress aria-label="Upload" value={sent} />}
    </label>
  );
}
