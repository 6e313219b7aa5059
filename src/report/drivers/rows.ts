import type { DriverReport, NetReport } from "../../results/net-report";

/** One driver, or several that a netlist writes one bit a line, shown as the one buffer that they are. */
export interface DriverRow {
  readonly driver: DriverReport;
  /** Indexes into the net's drivers. */
  readonly first: number;
  readonly last: number;
  /** Its drivers' numbers, as `3` or `1-8`. */
  readonly number: string;
  /** One of its drivers is in the net's witness. */
  readonly fights: boolean;
}

const SHARED_FIELDS = ["file", "instance", "enable", "strength", "registered"] as const;

const isOneBuffer = ({ bits, enable }: DriverReport): boolean => bits[0] === bits[1] && enable !== null;

function continues(run: readonly DriverReport[], next: DriverReport): boolean {
  const last = run[run.length - 1];
  const step = next.bits[0] - last.bits[0];
  const isInStep = run.length === 1 ? Math.abs(step) === 1 : step === run[1].bits[0] - run[0].bits[0];
  return isInStep && [last, next].every(isOneBuffer) && SHARED_FIELDS.every((field) => last[field] === next[field]);
}

/** `d[7:0]` where the data are neighbouring bits of one signal, else a concatenation. */
function joinedData(data: readonly string[]): string {
  if (data.every((each) => each === data[0])) return data[0];
  const [, name, left] = /^(.+)\[(\d+)]$/.exec(data[0]) ?? [];
  const step = [-1, 1].find((by) => data.every((each, at) => each === `${name}[${Number(left) + at * by}]`));
  return step ? `${name}[${left}:${Number(left) + (data.length - 1) * step}]` : `{${data.join(", ")}}`;
}

function joined(run: readonly DriverReport[]): DriverReport {
  if (run.length === 1) return run[0];
  const highFirst = run.toSorted((a, b) => b.bits[0] - a.bits[0]);
  return {
    ...run[0],
    bits: [highFirst[0].bits[0], highFirst[run.length - 1].bits[0]],
    kind: run.some(({ kind }) => kind === "three-state") ? "three-state" : run[0].kind,
    data: joinedData(highFirst.map(({ data }) => data ?? "?")),
  };
}

export function rowsOf({ drivers, witness }: NetReport): DriverRow[] {
  const runs: { first: number; run: DriverReport[] }[] = [];
  drivers.forEach((driver, first) => {
    const open = runs.at(-1)?.run;
    if (open && continues(open, driver)) open.push(driver);
    else runs.push({ first, run: [driver] });
  });
  return runs.map(({ first, run }) => {
    const last = first + run.length - 1;
    const fights = witness?.drivers.some((index) => index >= first && index <= last) ?? false;
    return {
      driver: joined(run),
      first,
      last,
      number: first === last ? `${first + 1}` : `${first + 1}-${last + 1}`,
      fights,
    };
  });
}
