import { query, urlOf } from "../api.js";
import { useAnswer, useCursor } from "../hooks.js";
import { Button, Pager } from "../parts/controls.js";
import { count, when } from "../parts/format.js";
import { Badge, Hint, Section, Table, type View } from "../parts/layout.js";
import { Notices } from "../parts/messages.js";
import { changesOf, type Version } from "./schedule.js";

const SHOWN = 10;

function Entry({ correction, safe }: { correction: string; safe: boolean }): View {
  return (
    <span>
      <bdi>{correction}</bdi> {safe && <Badge of="safe" />}
    </span>
  );
}

export function Difference({ path, latest }: { path: string; latest: Version }): View {
  const { version, comparedWith, difference } = latest;
  return (
    <Section title={`What version ${version} changed`}>
      <Hint>
        {changesOf(latest)}
        {comparedWith && ` since version ${comparedWith}`}.{" "}
        <a href={urlOf(`${path}/files/difference.tsv?version=${version}`)}>difference.tsv</a> has them all.
      </Hint>
      {difference.largest.length > 0 && (
        <Table
          titles={["Typo", "Change", "Before", "Now", "#Count"]}
          rows={difference.largest
            .slice(0, SHOWN)
            .map((each) => [
              each.typo,
              <bdi>{each.typo}</bdi>,
              each.change,
              <Entry correction={each.earlierCorrection} safe={each.earlierSafe} />,
              <Entry correction={each.correction} safe={each.safe} />,
              count(each.count),
            ])}
        />
      )}
    </Section>
  );
}

interface VersionsProps {
  path: string;
  latest: number;
  rollBack: (version: number) => unknown;
}

export function Versions({ path, latest, rollBack }: VersionsProps): View {
  const cursor = useCursor();
  const { value } = useAnswer<{ versions: Version[]; next: string | null; damaged?: string[] }>(
    `${path}/versions${query({ limit: SHOWN, after: cursor.after })}`,
  );
  if (!value) return null;
  return (
    <Section title="Versions">
      <Notices messages={value.damaged} />
      <Table
        titles={["Version", "Published", "#Errors", "Difference", "Download", "In use"]}
        rows={value.versions.map((each) => [
          String(each.version),
          each.version,
          when(each.published),
          count(each.counts.errors),
          changesOf(each),
          <a href={urlOf(`${path}/archive?version=${each.version}`)}>zip</a>,
          each.version === latest ? (
            <Badge of="latest" />
          ) : (
            <Button action={() => rollBack(each.version)}>Make latest</Button>
          ),
        ])}
      />
      <Pager cursor={cursor} next={value.next} labels={["Newer", "Older"]} />
    </Section>
  );
}
