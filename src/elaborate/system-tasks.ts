// Which arguments a system task or function may write. One that is not known here may write any.

import { wordSet } from "../syntax/token-kinds";
import type { Connection } from "../syntax/tree";

const PRINTING = ["display", "write", "monitor", "strobe"].flatMap((task) =>
  ["", "b", "h", "o"].flatMap((radix) => [`${task}${radix}`, `f${task}${radix}`]),
);

const ONLY_READING = wordSet(`${PRINTING.join(" ")}
  fatal error warning info finish stop dumpfile dumpvars writememb writememh fopen fclose fflush feof fgetc system
  signed unsigned clog2 bits size left right high low increment dimensions unpacked_dimensions typename
  countones countbits onehot onehot0 isunknown past rose fell stable changed sampled sformatf psprintf
  urandom_range test$plusargs rtoi itor realtobits bitstoreal shortrealtobits bitstoshortreal
  ln log10 exp sqrt pow floor ceil sin cos tan asin acos atan atan2 hypot sinh cosh tanh`);

/** From which index to which. */
const WRITTEN: Readonly<Record<string, readonly [number, number] | undefined>> = {
  $readmemh: [1, 2],
  $readmemb: [1, 2],
  $cast: [0, 1],
  $deposit: [0, 1],
  $sformat: [0, 1],
  $swrite: [0, 1],
  $sscanf: [2, Infinity],
  $fscanf: [2, Infinity],
};

export const argumentsWrittenBy = (name: string, args: readonly Connection[]): readonly Connection[] =>
  ONLY_READING.has(name.slice(1)) ? [] : args.slice(...(WRITTEN[name] ?? [0]));
