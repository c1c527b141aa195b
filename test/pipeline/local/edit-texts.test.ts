import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { type Bytes, streamOf } from "../../../formats/bytes.js";
import { editTexts, type TextEdit } from "../../../pipeline/local/edit-texts.js";
import { writeWhole } from "../../../pipeline/local/write-whole.js";
import { archiveOf, JPEG } from "../../support/archives.js";
import { CLI, ciccl } from "../../support/cli.js";
import { scratchFolder } from "../../support/files.js";
import { cleanInto, filesIn } from "../../support/runs.js";
import { SMALL_LIST } from "../../support/small-list.js";
import { refusal } from "../../support/sources.js";

const scratch = scratchFolder();
const { path, read, write } = scratch;
const [WRONG, RIGHT] = ["the goverment\n", "the government\n"];
const shell = (command: string) => execSync(command, { cwd: scratch.root, encoding: "utf8", stdio: "pipe" });
const drafts = (folder: string) => fs.readdirSync(path(folder)).filter((name) => name.startsWith(".ciccl"));

function apply(text: string, outputs: Partial<TextEdit>) {
  const settings = { run: path("run"), editing: { type: "apply" }, reading: {}, warn: () => {} } as const;
  return editTexts({ ...settings, texts: [path(text)], toStdout: async () => {}, ...outputs });
}

beforeAll(() => cleanInto(path("run"), ["-", "--method", "paper"], { stdin: SMALL_LIST }));

describe("a result is packed as its name says", () => {
  beforeAll(async () => {
    write("in.zip", await archiveOf("zip", { "é/a.txt": WRONG, "a.jpg": JPEG }));
  });

  test.each([
    ["out.zip", "unzip -p out.zip"],
    ["out.tar.zst", "zstd -dc out.tar.zst | tar -xO é/a.txt"],
    ["out.tgz", "tar -xzOf out.tgz"],
    ["out", "cat out/é/a.txt"],
  ])("%s", async (out, command) => {
    await apply("in.zip", { out: path(out) });
    expect(shell(command)).toBe(RIGHT);
  });

  test("from one packing to another, and in place as it was", async () => {
    write("plain.txt", WRONG);
    shell("bzip2 < plain.txt > packed");
    await apply("packed", { out: path("out.txt.xz") });
    await apply("packed", { inPlace: true });
    expect(shell("xz -dc out.txt.xz; bzip2 -dc < packed")).toBe(RIGHT + RIGHT);
  });

  test.each<[Partial<TextEdit>, RegExp]>([
    [{ inPlace: true }, /archive cannot be edited in place/],
    [{ out: path("in.zip") }, /would be overwritten/],
    [{ out: path("all.txt.gz") }, /need a folder/],
    [{ out: path("out.7z") }, /cannot be written/],
  ])("%j is refused", async (outputs, message) => {
    await expect(apply("in.zip", outputs)).rejects.toMatchObject(refusal(message));
  });

  test("a missing packer is reported before any file is written", async () => {
    write("mixed/a.txt", WRONG);
    shell("xz < mixed/a.txt > mixed/b.txt.xz");
    const result = await ciccl(["apply", "mixed", "--in-place", "--run", "run"], {
      cwd: scratch.root,
      env: { PATH: path("run") },
    });
    expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(/b\.txt\.xz: .*needs the program xz/) });
    expect(read("mixed/a.txt")).toBe(WRONG);
  });
});

test("a file keeps a name that is not UTF-8, also when the command line gives it", () => {
  write("odd/a.txt", WRONG);
  shell(
    `mv odd/a.txt "$(printf 'odd/caf\\351.txt')" && "${process.execPath}" "${CLI}" apply odd/* --run run --out even/`,
  );
  expect(fs.readFileSync(Buffer.from(path("even/caf\xe9.txt"), "latin1"), "utf8")).toBe(RIGHT);
});

describe("--in-place", () => {
  test("keeps mode, owner and both kinds of link, and does not touch a right file", async () => {
    const [lone, linked, right] = [
      write("own/lone.txt", WRONG),
      write("own/a.txt", WRONG),
      write("own/right.txt", RIGHT),
    ];
    fs.linkSync(linked, path("own/b.txt"));
    fs.linkSync(linked, path("outside.txt"));
    fs.symlinkSync("lone.txt", path("own/link.txt"));
    // Only root can give a file away; any other user's files stay their own.
    if (process.getuid?.() === 0) fs.chownSync(lone, 1234, 5678);
    fs.chmodSync(lone, 0o640);
    const stats = () =>
      [lone, linked].map((file) => fs.statSync(file)).map(({ mode, uid, gid, nlink }) => ({ mode, uid, gid, nlink }));
    const before = { stats: stats(), right: fs.statSync(right).ctimeMs };
    expect(await apply("own", { inPlace: true })).toMatchObject({ corrected: 2 });
    expect({ stats: stats(), right: fs.statSync(right).ctimeMs }).toEqual(before);
    expect([read("outside.txt"), ...Object.values(filesIn(path("own")))]).toEqual(Array(5).fill(RIGHT));
    expect(fs.readlinkSync(path("own/link.txt"))).toBe("lone.txt");
  });

  test("shortens a file with hard links", async () => {
    fs.linkSync(write("long.txt", "a long text"), path("long-too.txt"));
    await writeWhole(path("long.txt"), streamOf("short"), { isChanged: () => true });
    expect(read("long-too.txt")).toBe("short");
  });

  test("shows its draft to no one else, and removes it after a failure", async () => {
    const modes: number[] = [];
    async function* failing(): Bytes {
      yield Buffer.from(RIGHT);
      modes.push(...drafts("private").map((name) => fs.statSync(path("private", name)).mode & 0o777));
      throw new Error("broken");
    }
    await expect(writeWhole(write("private/a.txt", WRONG), failing())).rejects.toThrow("broken");
    expect(modes).toEqual([0o600]);
    expect(filesIn(path("private"))).toEqual({ "a.txt": WRONG });
  });

  test.each(["SIGINT", "SIGTERM"] as const)("leaves no draft on %s", async (signal) => {
    // A log that nobody reads holds the edit half-way.
    const text = WRONG.repeat(20_000);
    write(`${signal}/a.txt`, text);
    shell(`mkfifo ${signal}.log`);
    const log = fs.openSync(path(`${signal}.log`), "r+");
    const flags = ["--in-place", "--run", "run", "--log", `${signal}.log`];
    const child = spawn(process.execPath, [CLI, "apply", signal, ...flags], { cwd: scratch.root });
    const exit = once(child, "exit");
    await vi.waitFor(() => expect(drafts(signal)).toHaveLength(1), { timeout: 120_000 });
    child.kill(signal);
    expect(await exit).toEqual([null, signal]);
    fs.closeSync(log);
    expect(filesIn(path(signal))).toEqual({ "a.txt": text });
  });
});
