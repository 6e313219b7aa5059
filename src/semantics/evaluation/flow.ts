// The ways through a process or function: where they part at a condition, jump, and join again.

import { type Bit, FALSE, not, TRUE } from "../../logic/circuit";
import type { Signal } from "../signal";
import { forked, merged, type State } from "./machine-state";
import { UNKNOWN, type Value, type Values } from "./values";

/** Where a jump can go: the end of a loop, of one turn of it, of a call, or of a named block. */
interface Exit {
  readonly names: readonly string[];
  readonly arrivals: State[];
}

export class Flow {
  /** Undefined once every way has jumped. */
  state: State | undefined;
  private readonly exits: Exit[] = [];

  constructor(
    private readonly values: Values,
    private readonly unwritten: (signal: Signal) => Value,
    /** Whether conditions are logic. If not, they are constant or unknown. */
    private readonly hasLogic: boolean,
  ) {}

  /** Takes the first branch whose condition holds, or else `otherwise`. An unknown condition is taken both ways. */
  branch<Branch>(
    branches: readonly Branch[],
    conditionOf: (branch: Branch) => Bit | undefined,
    run: (branch: Branch) => void,
    otherwise: () => void,
  ): void {
    const { values } = this;
    const [path, jumps] = [this.state?.path ?? FALSE, this.arrivalCount()];
    const taken: [Bit | undefined, State | undefined][] = [];
    let certain: Branch | undefined;
    for (const branch of branches) {
      const condition = conditionOf(branch);
      const entry = this.state;
      if (condition === FALSE || !entry) continue;
      if (condition === TRUE) {
        certain = branch;
        break;
      }
      this.state = forked(entry, values.and(entry.path, condition ?? TRUE));
      run(branch);
      taken.push([condition, this.state]);
      entry.path = values.and(entry.path, not(condition ?? FALSE));
      this.state = entry;
    }
    if (certain) run(certain);
    else otherwise();
    for (const [condition, state] of taken.reverse())
      this.state = merged(values, this.unwritten, condition, state, this.state);
    if (this.state && jumps === this.arrivalCount()) this.state.path = path;
  }

  jump(name: string): void {
    const exit = this.exitNamed(name);
    if (this.state) exit.arrivals.push(this.state);
    this.state = undefined;
  }

  jumpUnless(goesOn: Bit, name: string): void {
    const { state, values } = this;
    if (goesOn === TRUE || !state) return;
    if (goesOn === FALSE) return this.jump(name);
    this.exitNamed(name).arrivals.push(forked(state, values.and(state.path, not(goesOn))));
    state.path = values.and(state.path, goesOn);
  }

  /** Runs something whose end can be jumped to by any of these names. */
  jumpingTo(names: readonly string[], run: () => void): void {
    const exit: Exit = { names, arrivals: [] };
    const entry = this.state;
    const [path, jumps] = [entry?.path ?? FALSE, this.arrivalCount()];
    this.exits.push(exit);
    try {
      run();
    } catch (error) {
      // The caller may go on with an unknown result, and needs a state to go on in.
      this.state = entry && { ...entry, path };
      throw error;
    } finally {
      this.exits.pop();
    }
    for (const arrival of exit.arrivals.reverse())
      this.state = merged(this.values, this.unwritten, this.hasLogic ? arrival.path : undefined, arrival, this.state);
    if (this.state && jumps === this.arrivalCount()) this.state.path = path;
  }

  private exitNamed(name: string): Exit {
    const exit = this.exits.findLast(({ names }) => names.includes(name));
    if (!exit) throw UNKNOWN;
    return exit;
  }

  private arrivalCount(): number {
    return this.exits.reduce((count, { arrivals }) => count + arrivals.length, 0);
  }
}
