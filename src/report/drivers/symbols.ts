import type { DriverReport } from "../../results/net-report";

/** Each symbol is drawn around its own origin, with its input at x = -16 and its output at x = 16. */
export const SYMBOL_HALF_WIDTH = 16;
/** Where the enable meets the buffer's slope, above the origin. */
export const ENABLE_PIN = 6;

const BUFFER = '<path class="body" d="M-16-12V12L16 0Z"/>';
/** IEEE 91 marks an output that only pulls low with an underlined diamond, and one that only pulls high overlined. */
const DIAMOND = '<path class="fine" d="M-12 0l4-4 4 4-4 4Z"/>';
const RESISTOR = '<path d="M-16 0l3-6 5 12 5-12 6 12 5-12 5 12 3-6"/>';
const SUPPLY = '<path d="M-16 0H-34V-12M-42-12H-26"/>';
const GROUND = '<path d="M-16 0H-34V6M-42 6H-26M-39 10H-29M-36 14H-32"/>';
const BLACK_BOX =
  '<rect class="body dashed" x="-16" y="-12" width="32" height="24" rx="2"/><text class="middle" y="4.5">?</text>';

/** Drawn on an enable's wire, around its own origin. */
export const FLIP_FLOP =
  '<rect class="body" x="-8" y="-7" width="16" height="20"/><path class="fine" d="M-8 3l6 3.5-6 3.5"/>';

/** The level of constant data such as `0`, `'1` or `1'b0`. */
function constantLevel({ data }: DriverReport): "0" | "1" | undefined {
  if (/^(\d*'[bodh]?)?0+$/i.test(data ?? "")) return "0";
  return /^(1'[bodh]|')?1$/i.test(data ?? "") ? "1" : undefined;
}

/** A pull to a fixed level is drawn from its rail. Any other has its data as an input, as a buffer has. */
export function railOf(driver: DriverReport): "0" | "1" | undefined {
  return driver.kind === "pull" ? constantLevel(driver) : undefined;
}

export function symbolOf(driver: DriverReport): string {
  const level = constantLevel(driver);
  switch (driver.kind) {
    case "plain":
    case "three-state":
      return BUFFER;
    case "open-drain":
      return BUFFER + DIAMOND + (level ? `<path class="fine" d="M-12 ${level === "0" ? 4.5 : -4.5}h8"/>` : "");
    case "pull":
      return RESISTOR + (level ? { 0: GROUND, 1: SUPPLY }[level] : "");
    case "unknown":
      return BLACK_BOX;
  }
}
