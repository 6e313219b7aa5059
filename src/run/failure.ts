import { UserError } from "../source/user-error";

/** What to tell the user of a run that could not be done: the cause, and never a stack trace unless asked for. */
export function describeFailure(error: unknown): string[] {
  if (error instanceof UserError) return error.message.split("\n");
  if (error instanceof Error && process.env.XZLINT_DEBUG) return String(error.stack).split("\n");
  const cause = error instanceof Error ? error.message.split("\n")[0] : String(error);
  return [`internal error, so nothing was checked: ${cause} (XZLINT_DEBUG=1 shows where)`];
}
