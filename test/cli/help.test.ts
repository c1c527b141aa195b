import { expect, test } from "vitest";
import { ciccl, cicclOk } from "../support/cli.js";

/** Checks a command's help and its subcommands', and returns the commands that it saw. */
async function checkHelp(command: string[]): Promise<string[]> {
  const { stdout } = await cicclOk([...command, "--help"]);
  const examples = stdout.split(/^Examples?:$/m)[1] ?? "";
  expect(examples, command.join(" ")).toContain(["ciccl", ...command].join(" "));
  const seen = [command.join(" ")];
  const listed = stdout
    .split("\n\n")
    .filter((section) => /^(Commands|On this machine|As a service):/.test(section))
    .join("\n");
  for (const [name] of listed.matchAll(/(?<=^ {2})(?!help)[a-z-]+/gm))
    seen.push(...(await checkHelp([...command, name])));
  return seen;
}

test("every --help has an example", async () => {
  expect(await checkHelp([])).toEqual(
    expect.arrayContaining(["clean", "export", "serve", "jobs watch", "lexicon rollback"]),
  );
});

test("wrong usage ends with 2, and points to --help", async () => {
  expect(await ciccl(["clean", "words.tsv"])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--out.*--help/s),
  });
});

test("the options of clean come in groups", async () => {
  const groups = (await cicclOk(["clean", "--help"])).stdout.split("\n\n");
  const groupOf = (flag: string) => groups.find((group) => group.includes(`\n  ${flag} `))?.split(":")[0];
  expect(new Set(["--method", "--keep", "--encoding", "--zipf", "--threads"].map(groupOf)).size).toBe(5);
  expect(groupOf("--shards")).toBe(groupOf("--threads"));
});
