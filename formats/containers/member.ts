import type { Bytes } from "../bytes.js";

/** An entry of an archive, under the path that it claims. It has to be read before the next is asked for. */
export type Member =
  | { type: "file"; path: string; bytes: Bytes }
  | { type: "hard-link"; path: string; target: string }
  | { type: "other"; path: string };

/** A file that can be read from the middle. */
export interface ArchiveFile {
  name: string;
  size: number;
  read(range?: { start: number; end: number }): Bytes;
}

export interface NewMember {
  path: string;
  size: number;
  read(): Bytes;
}

/** What each archive format's module exports. */
export interface ArchiveFormat {
  membersOf(archive: ArchiveFile): AsyncIterable<Member>;
  write(members: NewMember[]): Bytes;
}
