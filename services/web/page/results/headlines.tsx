import type { Headline } from "../../../../pipeline/report/headlines.js";
import type { View } from "../parts/layout.js";

export function Headlines({ items }: { items: Headline[] }): View {
  return (
    <ul class="headlines">
      {items.map(({ figure, name, detail }) => (
        <li key={name}>
          <strong>{figure}</strong> {name}
          <small>{detail}</small>
        </li>
      ))}
    </ul>
  );
}
