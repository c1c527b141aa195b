import type { TestProject } from "vitest/node";
import { startCeph } from "../support/ceph.js";

declare module "vitest" {
  export interface ProvidedContext {
    /** The settings that reach Ceph. */
    ceph: Record<string, string>;
  }
}

export default async function setUp(project: TestProject) {
  const { env, stop } = await startCeph();
  project.provide("ceph", env);
  return stop;
}
