import type { Doubt } from "../semantics/doubt";

/** Gathers what could not be analysed in the linted files. */
export class Notes {
  private readonly byKey = new Map<string, Doubt>();

  get doubts(): Doubt[] {
    return [...this.byKey.values()];
  }

  add(doubt: Doubt): void {
    const { cause, name, site } = doubt;
    if (site?.unit.linted !== false)
      this.byKey.set(`${cause} ${name} ${site?.start} ${site?.unit.source.file.path}`, doubt);
  }
}
