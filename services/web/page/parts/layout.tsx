import type { ComponentChildren, VNode } from "preact";

export type View = VNode | null;

export interface Parent {
  children?: ComponentChildren;
}

export const Hint = ({ children }: Parent): View => <p class="hint">{children}</p>;

export const Badge = ({ of }: { of: string }): View => <span class={`badge ${of}`}>{of}</span>;

export function Section({ title, children }: Parent & { title: string }): View {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** A user's words stand in <bdi>, since they may run right to left. */
export function Correction({ typo, correction }: { typo: string; correction: string }): View {
  return (
    <>
      <bdi class="typo">{typo}</bdi> → <bdi class="correction">{correction}</bdi>
    </>
  );
}

/** A title that starts with # is that of a column of numbers. Each row starts with its key. */
export function Table({ titles, rows }: { titles: string[]; rows: [string, ...ComponentChildren[]][] }): View {
  const classOf = (title: string): string | undefined => (title.startsWith("#") ? "number" : undefined);
  return (
    <div class="scrolls">
      <table>
        <thead>
          <tr>
            {titles.map((title) => (
              <th key={title} class={classOf(title)}>
                {title.replace(/^#/, "")}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([key, ...cells]) => (
            <tr key={key}>
              {titles.map((title, column) => (
                <td key={title} class={classOf(title)}>
                  {cells[column]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Stands in for a screen whose data has not come. */
export function Waiting({ failed }: { failed: boolean }): View {
  return <Hint>{failed ? <a href="#/">Back to the start</a> : "Loading…"}</Hint>;
}
