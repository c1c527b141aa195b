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

test("the Dockerfile is valid, and does not run as root", async () => {
  expect(await run("npx", ["--no", "dockerfile-utils", "lint", "infra/Dockerfile"])).toMatchObject({
    code: 0,
    stdout: "",
  });
  expect(readFileSync("infra/Dockerfile", "utf8")).toMatch(/^USER node$/m);
});
