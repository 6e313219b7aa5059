import { basename } from "node:path";
import { positionOf } from "../source/source-file";
import { type Site, spanOf, type Unit } from "../semantics/unit";

const MOST_NAMED = 5;

function listed(entries: ReadonlySet<string>): string {
  const rest = entries.size - MOST_NAMED;
  return [...entries].slice(0, MOST_NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** Gathers what could not be analysed in the linted files, to be said in a few lines. */
export class Notes {
  private readonly byTopic = new Map<string, Set<string>>();

  add(topic: string, entry: string): void {
    this.byTopic.set(topic, (this.byTopic.get(topic) ?? new Set<string>()).add(entry));
  }

  at(topic: string, site: Site): void {
    if (!site.unit.linted) return;
    const { file, start } = spanOf(site);
    this.add(topic, `${basename(file.path)}:${positionOf(file, start).line}`);
  }

  missingModule(unit: Unit, name: string, reason: string): void {
    if (unit.linted)
      this.add(reason.endsWith("found") ? "modules that were not found" : "modules with rival definitions", name);
  }

  sentences(): string[] {
    return [...this.byTopic].map(([topic, entries]) => `Not analysed: ${topic} (${listed(entries)}).`);
  }
}
