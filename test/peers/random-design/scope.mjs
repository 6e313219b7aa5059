// A module, interface or generate block under construction, and what is known of the design that it belongs to.
import { indented, range, spelt } from "./spelling.mjs";

/** The inputs that a top may have. A module below it gets a port of the same name for each one that it reads. */
export const INPUTS = { clk: 1, clk2: 1, rst: 1, a: 3, s: 2, e: 1, d0: 4, d1: 4, d2: 4 };
export const CLOCKS = ["clk", "clk2"];
export const RESETS = ["rst"];

/** What a part gives, before it has added anything, when it cannot be used where it was asked for. */
export const UNFIT = Symbol("unfit");

/** `slipAt` is the index, among the `chances`, of the mistake to make. */
export function newDesign(random, name, { icarusOnly = false, without = [], slipAt }) {
  return {
    ...{ random, name, icarusOnly, without, slipAt },
    maySlip: true,
    /** The weight of each mistake that could be made. */
    chances: [],
    names: 0,
    definitions: [],
    parts: new Set(),
    /** The scope of each net, for names that reach it from below. */
    homes: new Map(),
    /** The interface of each net that is a member of one. */
    members: new Map(),
    flaw: undefined,
    provable: true,
    isPipelined: false,
    /** The one net on which a slip may cause a fight, as the top names it. */
    bus: undefined,
  };
}

export class Scope {
  items = [];
  ports = [];
  parameters = [];
  overrides = [];

  /** `path` names the scope from below, where a name can. */
  constructor(design, path, isInterface = false) {
    Object.assign(this, { design, random: design.random, path, isInterface });
  }

  /** Names are unique in a design. Those of procedural variables, and no others, start with `r`. */
  fresh(prefix) {
    return `${prefix}${++this.design.names}`;
  }

  add(...items) {
    this.items.push(...items);
  }

  wire(width, value, type = "wire") {
    const name = this.fresh("w");
    this.add(`${type} ${range(width)}${name}${value ? ` = ${value}` : ""};`);
    this.design.homes.set(name, this);
    return name;
  }

  reg(width, initial) {
    const name = this.fresh("r");
    this.add(`reg ${range(width)}${name}${initial ? ` = ${initial}` : ""};`);
    return name;
  }

  /** An expression as something that takes a select. */
  named(width, value) {
    return /^\w+$/.test(value) ? value : this.wire(width, value);
  }

  port(kind, width, connection, initial) {
    const name = this.fresh(/reg/.test(kind) ? "r" : "p");
    const bounds = typeof width === "string" ? `[${width}-1:0] ` : range(width);
    const declaration = `${kind} ${bounds}${name}${initial ? ` = ${initial}` : ""}`;
    this.ports.push({ declaration, name, outer: connection });
    this.design.homes.set(name, this);
    return name;
  }

  /** Builds one of these parts, chosen at random among those that fit. */
  use(parts, ...given) {
    const names = Object.keys(parts).filter((name) => !this.design.without.includes(name));
    while (names.length > 0) {
      const [name] = names.splice(this.random.below(names.length), 1);
      const made = parts[name](this, ...given);
      if (made === UNFIT) continue;
      this.design.parts.add(name);
      return made;
    }
    throw new Error(`No part fits among ${Object.keys(parts).join(", ")}`);
  }

  /** Whether to make this mistake, which is the less likely the more `common` it is. One design has one at most. */
  slips(flaw, common = 2) {
    const { design } = this;
    if (!design.maySlip || design.without.includes(flaw)) return false;
    if (design.chances.push(Math.ceil(24 / common)) - 1 !== design.slipAt) return false;
    design.flaw = flaw;
    return true;
  }

  /** Says that `unproved` is a fair verdict on this design even if it is right. */
  excuseProof() {
    this.design.provable = false;
  }

  /** The body of a generate block. */
  block(build, { isLoop = false } = {}) {
    const label = this.fresh("g");
    const block = new Scope(this.design, isLoop ? undefined : this.path && `${this.path}.${label}`, this.isInterface);
    build(block, label);
    return `begin : ${label}\n${indented(block.items)}end`;
  }

  /** Defines a module or interface. Gives it, and the text of an instance with the name that `build` is told. */
  define(build, { count, isInterface = false } = {}) {
    const instance = this.fresh("u");
    const child = new Scope(this.design, `${this.design.name}_${instance}`, isInterface);
    const made = build(child, instance);
    child.finish();
    const overrides = child.overrides.length > 0 ? `#(${child.overrides.join(", ")}) ` : "";
    const isOrdered = this.random.below(4) === 0;
    const connections = child.ports.map(({ name, outer }) => (isOrdered ? outer : `.${name}(${outer})`)).join(", ");
    return { made, instance, text: `${child.path} ${overrides}${instance} ${range(count)}(${connections});` };
  }

  /** Instantiates a new module or interface here, and gives what `build` does. */
  instance(build, options) {
    const { made, text } = this.define(build, options);
    this.add(text);
    return made;
  }

  /** Adds this module's text to the design, and gives the top-level inputs that it reads. */
  finish() {
    const body = indented(this.items);
    const read = Object.keys(INPUTS).filter((name) => new RegExp(`(?<![\\w'])${name}\\b`).test(body));
    for (const name of read) this.ports.push({ declaration: `input ${range(INPUTS[name])}${name}`, name, outer: name });
    const keyword = this.isInterface ? spelt("interface", "module") : "module";
    const parameters = this.parameters.length > 0 ? `#(${this.parameters.join(", ")}) ` : "";
    const ports = this.ports.map(({ declaration }) => declaration).join(", ");
    this.design.definitions.unshift(`${keyword} ${this.path} ${parameters}(${ports});\n${body}end${keyword}\n`);
    return read;
  }
}
