import { putFile } from "./api.js";
import { count, el, fill, word } from "./dom.js";

export interface DropZone {
  element: HTMLElement;
  /** Uploads the chosen files below `folder`, and returns their paths. */
  upload: (folder: string) => Promise<string[]>;
  paths: (folder: string) => string[];
}

const sizeOf = (bytes: number): string =>
  bytes < 1e6 ? `${count(Math.ceil(bytes / 1e3))} kB` : `${count(Math.round(bytes / 1e5) / 10)} MB`;

const pathOf = (folder: string, { name }: File): string => folder + name.replace(/[\\\p{Cc}]/gu, encodeURIComponent);

/** Pages on plain HTTP have no randomUUID. */
export const newUploadFolder = (): string => `uploads/${crypto.getRandomValues(new Uint32Array(3)).join("-")}/`;

export async function uploadFiles(
  folder: string,
  files: File[],
  onProgress: (share: number) => void = () => {},
): Promise<string[]> {
  const paths = files.map((file) => pathOf(folder, file));
  const twice = paths.findIndex((path, i) => paths.indexOf(path) < i);
  if (twice >= 0) throw new Error(`Two files are named ${files[twice].name}. Rename one of them.`);
  const total = files.reduce((sum, file) => sum + file.size, 1);
  let sent = 0;
  for (const [i, file] of files.entries()) {
    await putFile(paths[i], file, (bytes) => onProgress((sent + bytes) / total));
    sent += file.size;
  }
  return paths;
}

export function dropZone(): DropZone {
  const input = el("input", { type: "file", multiple: true, ariaLabel: "Files", onchange: () => draw() });
  const text = el("div");
  const progress = el("progress", { hidden: true, ariaLabel: "Upload" });
  const element = el("label", { className: "drop" }, input, text, progress);
  const chosen = (): File[] => [...(input.files ?? [])];

  function draw(): void {
    const files = chosen();
    const lines = files.slice(0, 5).map((file) => el("div", {}, word(file.name, "strong"), ` · ${sizeOf(file.size)}`));
    if (files.length > 0) fill(text, ...lines, files.length > 5 && el("small", {}, `and ${files.length - 5} more`));
    else
      fill(
        text,
        el("div", { className: "strong" }, "Drop files here, or choose them"),
        el("small", {}, "Text, JSON Lines or frequency lists; gzip is fine"),
      );
  }
  element.ondragover = (event) => {
    event.preventDefault();
    element.classList.add("over");
  };
  element.ondragleave = () => element.classList.remove("over");
  element.ondrop = (event) => {
    event.preventDefault();
    element.classList.remove("over");
    if (!event.dataTransfer) return;
    if ([...event.dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) {
      fill(text, "That is a folder. Drop the files in it, or use ciccl submit.");
      input.value = "";
      return;
    }
    input.files = event.dataTransfer.files;
    draw();
  };
  draw();

  async function upload(folder: string): Promise<string[]> {
    if (chosen().length === 0) throw new Error("Choose a file first.");
    Object.assign(progress, { hidden: false, value: 0 });
    try {
      const paths = await uploadFiles(folder, chosen(), (value) => Object.assign(progress, { value }));
      input.value = "";
      draw();
      return paths;
    } finally {
      progress.hidden = true;
    }
  }
  return { element, upload, paths: (folder) => chosen().map((file) => pathOf(folder, file)) };
}
