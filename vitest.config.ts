import { defineConfig } from "vitest/config";

/** The unit tests: they need no build, server, browser or system tool. */
const QUICK = {
  include: [
    "test/{core,formats}/**/*.test.ts",
    "test/pipeline/{run,text}/*.test.ts",
    "test/{cli/summary,pipeline/job/judge-folders,project/imports,storage/paths,workers/redis-address}.test.ts",
  ],
  // These run system tools, thousands of generated cases, or whole corpora.
  exclude: [
    "test/formats/{containers,exports}/**",
    "test/formats/{fuzz,documents/all-formats,documents/parquet}.test.ts",
    "test/core/{anagram/retrieval,judge/learned/grammar}.test.ts",
  ],
};

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: "tests", include: ["test/**/*.test.ts"], exclude: ["test/install/**", "test/ceph/**"] },
      },
      // A part of the above. Its files share their modules, which is most of the saving.
      { extends: true, test: { name: "quick", ...QUICK, isolate: false } },
      // Apart from the rest, since installing needs the npm registry.
      { extends: true, test: { name: "install", include: ["test/install/*.test.ts"] } },
      // Apart too, since Ceph is large to install and slow to start.
      { extends: true, test: { name: "ceph", include: ["test/ceph/*.test.ts"], globalSetup: ["test/ceph/set-up.ts"] } },
    ],
    setupFiles: ["test/support/set-up.ts"],
    // Generous, as these only catch a hang: speed is for the benchmarks to judge.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    env: {
      // Keeps the AWS SDK on loopback even where a test forgets to name its server.
      AWS_ENDPOINT_URL: "http://127.0.0.1:9",
      AWS_ACCESS_KEY_ID: "test",
      AWS_SECRET_ACCESS_KEY: "test",
      AWS_REGION: "us-east-1",
      AWS_EC2_METADATA_DISABLED: "true",
    },
  },
});
