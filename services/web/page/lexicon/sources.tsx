import { useState } from "preact/hooks";
import { counted } from "../../../../core/counted.js";
import type { SourceList } from "../../../api/routes/sources.js";
import { query, segments, send } from "../api.js";
import { useAnswer, useCursor } from "../hooks.js";
import { Button, Form, Pager } from "../parts/controls.js";
import { DropZone, useChosenFiles } from "../parts/drop-zone.js";
import { sizeOf } from "../parts/format.js";
import { Hint, Section, type View } from "../parts/layout.js";
import { pathOf } from "../parts/uploads.js";

const PAGE_SIZE = 10;

/** @param folder the source that uploads go to */
export function Sources({ path, folder }: { path: string; folder: string }): View {
  const [cursor, chosen] = [useCursor(), useChosenFiles()];
  const [notice, setNotice] = useState("");
  const { value, refresh } = useAnswer<SourceList>(
    `${path}/sources${query({ limit: PAGE_SIZE, after: cursor.after })}`,
  );

  async function add(): Promise<void> {
    for (const file of chosen.files.map((each) => pathOf(folder, each))) {
      const held = await send("GET", `/inputs/${segments(file)}`).catch(() => undefined);
      if (held && !confirm(`The store has ${file} already. Replace it?`)) return;
    }
    const added = await chosen.upload(folder);
    setNotice(`Added ${added.length === 1 ? added[0] : counted(added.length, "file")} for the next rebuild.`);
    await refresh();
  }
  async function remove(file: string): Promise<void> {
    if (!confirm(`Delete ${file} from the store? The versions stay as they are.`)) return;
    await send("DELETE", `${path}/sources/${segments(file)}`);
    setNotice(`Removed ${file}. The next rebuild leaves it out.`);
    await refresh();
  }

  return (
    <Section title="Sources">
      {value && <Hint>The next rebuild reads {counted(value.total, "file")}.</Hint>}
      {value && value.sources.length > 0 && (
        <ul class="plain ruled">
          {value.sources.map(({ path: file, bytes }) => (
            <li key={file}>
              <bdi>{file}</bdi>
              <small>{sizeOf(bytes)}</small>
              <Button action={() => remove(file)} class="danger small" label={`Remove ${file}`}>
                Remove
              </Button>
            </li>
          ))}
        </ul>
      )}
      <Pager cursor={cursor} next={value?.next ?? null} />
      <p class="notice" role="status">
        {notice}
      </p>
      <Form label="Upload" action={add}>
        <DropZone chosen={chosen} />
      </Form>
    </Section>
  );
}
