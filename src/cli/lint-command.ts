import { resolve } from "node:path";
import { version } from "../../package.json";
import { rules } from "../../rules/index";
import { lint, lintIntoBaseline } from "../run/lint";
import { lintReport } from "../run/lint-report";
import { perPath } from "../source/paths";
import { inputFiles, planRun } from "../run/plan-run";
import { FORMATS } from "../settings/settings";
import { oneOf } from "../settings/spelling";
import { FORMATTERS } from "../report/lint/formatter";
import { noteLines, staleLines, totals } from "../report/lint/summary";
import { counted } from "../report/wording";
import type { Arguments } from "./arguments";
import { Destination } from "./destination";
import { Progress } from "./progress";
import { requestOf } from "./request";
import { tell } from "./terminal";

export async function lintCommand(args: Arguments): Promise<number> {
  const request = await requestOf(args);
  const { configuration } = request;
  const format = oneOf("format", args.last("format") ?? configuration?.format ?? "pretty", FORMATS);
  // The configuration's file is meant for the configuration's format.
  const destination = new Destination(args, args.has("format") ? undefined : configuration?.output);
  const newBaseline = args.last("write-baseline");

  const progress = new Progress();
  const plan = planRun({ ...request, onProgress: progress.update });
  tell(...plan.warnings.map((warning) => `warning: ${warning}`));
  const outcome = await progress.during(newBaseline ? lintIntoBaseline(plan, resolve(newBaseline)) : lint(plan));
  const report = lintReport(plan, outcome);

  const absolute = perPath((file) => resolve(file));
  const lineAt = (file: string, line: number): string => plan.lineAt(absolute(file), line);
  const text = (await FORMATTERS[format]())(report, { lineAt, rules, version, color: destination.color });
  destination.write(text, [...inputFiles(plan, outcome.analysis), newBaseline, configuration?.baseline || undefined]);

  // What the report itself has no place for.
  if (destination.path || (format !== "pretty" && format !== "json")) tell(...staleLines(report), ...noteLines(report));
  if (destination.path) tell(totals(report));
  if (newBaseline) tell(`accepted ${counted(outcome.baselined, "finding")} into ${newBaseline}`);

  const { errors, warnings } = report.summary;
  const allowed = request.maxWarnings ?? configuration?.maxWarnings ?? Infinity;
  if (warnings > allowed) tell(`${counted(warnings, "warning")}, and --max-warnings allows ${allowed}`);
  const passes = args.has("exit-zero") || configuration?.exitZero || (errors === 0 && warnings <= allowed);
  return passes ? 0 : 1;
}
