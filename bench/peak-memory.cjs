// Loaded into each measured process. The figure covers all of its threads.
if (require("node:worker_threads").isMainThread)
  process.on("exit", () => require("node:fs").writeSync(2, `peak bytes: ${process.resourceUsage().maxRSS * 1024}\n`));
