import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Configuration } from "./settings";

export const CONFIGURATION_NAME = "xzlint.toml";

/** Where a configuration for `folder` may be, nearest first. */
export function configurationCandidates(folder: string): string[] {
  const parent = dirname(folder);
  return [join(folder, CONFIGURATION_NAME), ...(parent === folder ? [] : configurationCandidates(parent))];
}

export function findConfiguration(folder: string): string | undefined {
  return configurationCandidates(folder).find((path) => existsSync(path));
}

/** Reads the named configuration, or else the nearest one. False asks for none. */
export async function loadConfiguration(cwd: string, named?: string | false): Promise<Configuration | undefined> {
  const path = named ?? findConfiguration(cwd);
  return path ? (await import("./read-configuration")).readConfiguration(cwd, path) : undefined;
}
