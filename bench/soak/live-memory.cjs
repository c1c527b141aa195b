// Loaded into each thread of a soaked process. When a folder is asked for, it writes there what the thread still holds.
const { existsSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { threadId } = require("node:worker_threads");

require("node:v8").setFlagsFromString("--expose-gc");
const collectGarbage = require("node:vm").runInNewContext("gc");

setInterval(() => {
  if (!existsSync(process.env.SOAK_MEMORY)) return;
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  try {
    writeFileSync(join(process.env.SOAK_MEMORY, `${process.pid}-${threadId}`), `${heapUsed + external}`);
  } catch {
    // The measuring has just ended.
  }
}, 2000).unref();
