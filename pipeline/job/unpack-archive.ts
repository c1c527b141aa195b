import { InputError } from "../../core/input-error.js";
import { compareWords } from "../../core/words.js";
import { abandon, type Bytes, peek } from "../../formats/bytes.js";
import { type ArchiveType, loadArchiveFormat, pathInArchive } from "../../formats/containers/archive.js";
import { refuseBomb, unpacked } from "../../formats/containers/compression.js";
import { SNIFFED_BYTES, unreadableKindOf } from "../../formats/containers/file-kind.js";
import { storableName } from "../../formats/file-names.js";
import type { FileChoice } from "./file-choice.js";
import { bytesOf, type Input, isHidden } from "./inputs.js";
import type { PassedOver } from "./passed-over.js";

/** Saves bytes for as long as the job runs, and says where. */
export type Spool = (bytes: Bytes) => Promise<Pick<Input, "location" | "key">>;

export interface Unpacking {
  home: string;
  encoding: string | undefined;
  choice: FileChoice;
  passedOver: PassedOver;
  spool: Spool;
}

const LINK = { one: "a link or special file", many: "links or special files" };
const REPLACED = { one: "a replaced member", many: "replaced members" };
/** What a member costs however small it is, so that a million empty ones count as the bomb that they are. */
const MEMBER_BYTES = 4096;

function refuseFilesAsFolders(archive: Input, paths: ReadonlyMap<string, unknown>): void {
  for (const path of paths.keys())
    for (let slash = path.indexOf("/"); slash >= 0; slash = path.indexOf("/", slash + 1))
      if (paths.has(path.slice(0, slash)))
        throw new InputError(
          `${archive.name}: ${storableName(path.slice(0, slash))} is both a file and a folder. Pack the files again.`,
        );
}

/**
 * An archive's texts as inputs. They are unpacked end to end into one object, so that any task can read any part,
 * and no member's name reaches a file system.
 */
export async function unpackArchive(archive: Input, type: ArchiveType, unpacking: Unpacking): Promise<Input[]> {
  const { home, encoding, choice, passedOver, spool } = unpacking;
  const { membersOf } = await loadArchiveFormat(type);
  const stretches = new Map<string, { offset: number; size: number }>();
  const namesOf = (path: string): Pick<Input, "name" | "role" | "pathInFolder"> => ({
    name: `${archive.name}/${storableName(path)}`,
    role: archive.role,
    pathInFolder: archive.pathInFolder === undefined ? path : `${archive.pathInFolder}/${path}`,
  });
  let cost = 0;
  const charge = (bytes: number): void => {
    cost += bytes;
    refuseBomb(archive.name, cost, archive.size);
  };

  async function* texts(): Bytes {
    let offset = 0;
    for await (const member of membersOf({ ...archive, read: (range) => bytesOf(archive, home, range) })) {
      charge(MEMBER_BYTES);
      const path = pathInArchive(archive.name, member.path);
      const { name } = namesOf(path);
      if (isHidden(path) || !choice.takes(namesOf(path))) continue;
      if (stretches.delete(path)) passedOver.add(REPLACED, name);
      if (member.type !== "file") {
        const target = member.type === "hard-link" && stretches.get(pathInArchive(archive.name, member.target));
        if (target) stretches.set(path, target);
        else passedOver.add(LINK, name);
        charge(target ? target.size : 0);
        continue;
      }
      // A packed member is unpacked here too, so that the archive's one limit covers both layers.
      const { head, bytes } = await peek((await unpacked({ name, bytes: member.bytes })).bytes, SNIFFED_BYTES);
      const kind = unreadableKindOf(name, head, encoding);
      if (kind) {
        passedOver.add(kind, name);
        await abandon(bytes);
        continue;
      }
      const start = offset;
      for await (const chunk of bytes) {
        charge(chunk.length);
        offset += chunk.length;
        yield chunk;
      }
      stretches.set(path, { offset: start, size: offset - start });
    }
  }

  const place = await spool(texts());
  refuseFilesAsFolders(archive, stretches);
  return [...stretches]
    .sort(([a], [b]) => compareWords(a, b))
    .map(([path, { offset, size }]) => ({
      ...namesOf(path),
      ...place,
      size,
      version: archive.version,
      member: { offset },
    }));
}
