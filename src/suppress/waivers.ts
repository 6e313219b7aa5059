import type { LineReader } from "../source/source-file";
import type { Analysis, Finding, Location } from "../results/analysis";
import { FileWaivers } from "./file-waivers";
import { groupBy } from "./group-by";
import { pathMatcher } from "../source/globs";
import { perPath } from "../source/paths";
import type { Configuration, ConfiguredWaiver } from "../settings/settings";
import { type Directive, readDirective } from "./waiver-comments";

/** Whether this run would have made a finding of `rule` in `file`, were there one. "all" asks it of every rule. */
export type WouldSee = (rule: string, file: string) => boolean;

/** The waivers of a run, from comments and the configuration, and which of them have been used. */
export class Waivers {
  private readonly directives: readonly Directive[];
  private readonly byFile = new Map<string, FileWaivers>();
  private readonly configuredFor: (file: string) => readonly ConfiguredWaiver[];
  private readonly usedFor = new Map<Directive | ConfiguredWaiver, Set<string>>();

  constructor(
    comments: Analysis["comments"],
    private readonly configuration: Configuration | undefined,
    private readonly lineAt: LineReader,
  ) {
    this.directives = comments.flatMap((comment) => readDirective(comment) ?? []);
    for (const [file, directives] of groupBy(this.directives, ({ at }) => at.file)) {
      this.byFile.set(file, new FileWaivers(directives));
    }
    const configured = configuration
      ? configuration.waivers.map((waiver) => ({ waiver, covers: pathMatcher(configuration.folder, waiver.files) }))
      : [];
    this.configuredFor = perPath((file) => configured.filter(({ covers }) => covers(file)).map(({ waiver }) => waiver));
  }

  /** Whether a waiver covers the finding. Each one that does counts as used. */
  waive(finding: Finding): boolean {
    const covering = [...this.commentsCovering(finding), ...this.configuredCovering(finding)];
    for (const waiver of covering)
      this.usedFor.set(waiver, (this.usedFor.get(waiver) ?? new Set<string>()).add(finding.rule));
    return covering.length > 0;
  }

  /** Findings for our own comments that are misspelt or waived nothing. Verilator's may serve Verilator. */
  unusedComments(wouldSee: WouldSee): Finding[] {
    return this.directives.flatMap((directive) => {
      const { at, tool, action, rules, faults } = directive;
      if (tool !== "xzlint") return [];
      if (faults.length > 0) return [unused(at, faults[0], 'correct the name, and put "--" before a reason')];
      if (action === "enable") return [];
      const idle = this.idleRules(directive, (rule) => wouldSee(rule, at.file));
      if (idle.length === 0) return [];
      const what = rules === "all" ? "any rule" : idle.join(" or ");
      const help = idle.length < rules.length && rules !== "all" ? `take ${idle.join(", ")} out of it` : "remove it";
      return [unused(at, `this waiver covers no finding of ${what}`, help)];
    });
  }

  /** Findings for the configuration's waivers that waived nothing, in a run over all of `checkedFiles`. */
  unusedConfigured(wouldSee: WouldSee, checkedFiles: readonly string[]): Finding[] {
    if (!this.configuration) return [];
    const { path: file, waivers } = this.configuration;
    return waivers.flatMap((waiver) => {
      const covered = (): string[] => checkedFiles.filter((checked) => this.configuredFor(checked).includes(waiver));
      const idle = this.idleRules(waiver, (rule) => covered().every((checked) => wouldSee(rule, checked)));
      if (idle.length === 0) return [];
      const line = waiver.line();
      const at = { file, line, column: 1, endLine: line, endColumn: this.lineAt(file, line).length + 1 };
      const message = `this waiver covers no finding of ${idle.join(" or ")} in ${waiver.files.join(", ")}`;
      return [unused(at, message, "remove it, or correct its files or its text")];
    });
  }

  private idleRules(waiver: Directive | ConfiguredWaiver, wouldSee: (rule: string) => boolean): string[] {
    const used = this.usedFor.get(waiver);
    if (waiver.rules === "all") return !used && wouldSee("all") ? ["all"] : [];
    return waiver.rules.filter((rule) => rule !== "unused-waiver" && !used?.has(rule) && wouldSee(rule));
  }

  private commentsCovering(finding: Finding): Directive[] {
    const covering = (at: Location): Directive[] => this.byFile.get(at.file)?.covering(finding.rule, at) ?? [];
    // Verilator reports MULTIDRIVEN at another place than we do, so its waiver counts at any that we name.
    const elsewhere = finding.rule === "multiple-drivers" ? finding.related.flatMap(covering) : [];
    return [...covering(finding), ...elsewhere.filter(({ tool }) => tool === "verilator")];
  }

  private configuredCovering({ rule, file, line }: Finding): ConfiguredWaiver[] {
    return this.configuredFor(file).filter(
      ({ rules, contains }) => rules.includes(rule) && (!contains || this.lineAt(file, line).includes(contains)),
    );
  }
}

function unused({ file, line, column, endLine, endColumn }: Location, message: string, help: string): Finding {
  return { rule: "unused-waiver", message, help, file, line, column, endLine, endColumn, related: [] };
}
