// What the commands that talk to a server load when they run.
export * from "./jobs.js";
export * from "./lexicons.js";
export * from "./results.js";
export { Server } from "./server.js";
