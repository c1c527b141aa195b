import { putFile } from "../api.js";

export const pathOf = (folder: string, { name }: File): string =>
  folder + name.replace(/[\\\p{Cc}]/gu, encodeURIComponent);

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
