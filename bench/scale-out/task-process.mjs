// Runs one task at a time, as a worker's thread does. As a process of its own it can be measured, on Linux.
import { readFileSync, writeFileSync } from "node:fs";
import { task } from "../../dist/pipeline/threads/task-thread.js";

const RESET_PEAK = "5";
const figure = (file, name) =>
  Number(new RegExp(`${name}:\\s*(\\d+)`).exec(readFileSync(`/proc/self/${file}`, "utf8"))[1]);

process.on("message", async (address) => {
  writeFileSync("/proc/self/clear_refs", RESET_PEAK);
  const [before, readBefore] = [process.cpuUsage(), figure("io", "rchar")];
  const { failure } = await task(address);
  const { user, system } = process.cpuUsage(before);
  process.send({
    failure,
    seconds: (user + system) / 1e6,
    megabytes: (figure("status", "VmHWM") * 1024) / 1e6,
    megabytesRead: (figure("io", "rchar") - readBefore) / 1e6,
  });
});
