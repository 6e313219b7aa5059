import type { Rule } from "../../../rules/define-rule";
import type { LintReport } from "../../run/lint-report";
import type { Format } from "../../settings/settings";
import type { LineReader } from "../../source/source-file";

/** What a format may need beside the report. */
export interface ReportContext {
  /** A source line, by the path that the report shows. */
  readonly lineAt: LineReader;
  readonly rules: readonly Rule[];
  readonly color: boolean;
  readonly version: string;
}

type Formatter = (report: LintReport, context: ReportContext) => string;

/** Each format is loaded only when asked for. */
export const FORMATTERS: Record<Format, () => Promise<Formatter>> = {
  pretty: async () => (await import("./pretty")).formatPretty,
  gcc: async () => (await import("./gcc")).formatGcc,
  json: async () => (await import("../printable")).printableJson,
  sarif: async () => (await import("./sarif")).formatSarif,
  github: async () => (await import("./github")).formatGithub,
  gitlab: async () => (await import("./gitlab")).formatGitlab,
  junit: async () => (await import("./junit")).formatJunit,
};
