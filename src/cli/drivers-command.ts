import { analyseDrivers, driversReport } from "../run/drivers-report";
import { inputFiles, planRun } from "../run/plan-run";
import { oneOf } from "../settings/spelling";
import { formatDriversHtml } from "../report/drivers/html";
import { formatDriversJson } from "../report/drivers/json";
import { formatDriversTable } from "../report/drivers/table";
import type { Arguments } from "./arguments";
import { DRIVERS_FORMATS } from "./command-table";
import { Destination } from "./destination";
import { Progress } from "./progress";
import { requestOf } from "./request";
import { tell } from "./terminal";

const FORMATTERS = { table: formatDriversTable, json: formatDriversJson, html: formatDriversHtml };

export async function driversCommand(args: Arguments): Promise<number> {
  const asked = args.last("format") ?? "table";
  const format = oneOf("format", asked === "pretty" ? "table" : asked, DRIVERS_FORMATS);
  const destination = new Destination(args);
  const progress = new Progress();
  const plan = planRun({ ...(await requestOf(args)), onProgress: progress.update });
  tell(...plan.warnings.map((warning) => `warning: ${warning}`));
  const analysis = await progress.during(analyseDrivers(plan));
  const text = FORMATTERS[format](driversReport(plan, analysis), { color: destination.color });
  destination.write(text, inputFiles(plan, analysis));
  return 0;
}
