import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../support/cli.js";

const compose = (env: Record<string, string>) => run("docker-compose", ["config"], { env });

test("the compose file is valid, publishes only the API, and has no default secret", async () => {
  const secrets = { CICCL_TOKEN: "a", CICCL_S3_SECRET: "b" };
  const { code, stdout, stderr } = await compose(secrets);
  expect(code, stderr).toBe(0);
  expect(stdout.match(/^ +ports:/gm)).toHaveLength(1);
  for (const name of Object.keys(secrets)) expect((await compose({ ...secrets, [name]: "" })).stderr).toContain(name);
});

test("no two services build one tag, and the S3 server serves nothing else", async () => {
  const { stdout } = await compose({ CICCL_TOKEN: "a", CICCL_S3_SECRET: "b" });
  const images = stdout.match(/(?<=^ +image: ).*/gm) ?? [];
  expect(images).toEqual([...new Set(images)]);
  for (const flag of ["-master.telemetry", "-webdav", "-admin.ui"]) expect(stdout).toContain(`${flag}=false`);
});

test("the Dockerfile is valid, builds and runs on one Node, and does not run as root", async () => {
  expect(await run("npx", ["--no", "dockerfile-utils", "lint", "infra/Dockerfile"])).toMatchObject({
    code: 0,
    stdout: "",
  });
  const text = readFileSync("infra/Dockerfile", "utf8");
  expect(text).toMatch(/^USER node$/m);
  expect(text.match(/(?<=^FROM node:)\d+/gm)).toEqual(["24", "24"]);
});
