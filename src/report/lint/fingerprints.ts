import { createHash } from "node:crypto";
import { codeReader, identityOf } from "../../suppress/finding-identity";
import type { Diagnostic } from "../../run/judge";
import type { LineReader } from "../../source/source-file";
import { occurrenceCounter } from "./occurrences";

/** One for each finding. They last when lines move, and differ for like findings, which a service would merge. */
export function fingerprints(diagnostics: readonly Diagnostic[], lineAt: LineReader): string[] {
  const codeAt = codeReader(lineAt);
  const occurrenceOf = occurrenceCounter();
  return diagnostics.map(({ file, rule, line }) => {
    const identity = identityOf(file, rule, codeAt(file, line));
    return createHash("sha256")
      .update(`${identity}${occurrenceOf(identity)}`)
      .digest("hex")
      .slice(0, 32);
  });
}
