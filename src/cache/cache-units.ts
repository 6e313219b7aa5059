// What is kept of each file between runs, so that one that has not changed is parsed only if its inside is needed.

import type { Summary } from "../elaborate/summary";
import type { Unit } from "../semantics/unit";
import type { Preprocessed } from "../preprocess/preprocessed";
import type { Module, SyntaxTree } from "../syntax/tree";
import { hashOf } from "./cache-folder";

export interface StoredUnit {
  readonly digest: string;
  /** With no items in its modules. */
  readonly index: SyntaxTree;
  /** One for each module of the index. */
  readonly summaries: readonly (Summary | undefined)[];
  /** No rule about hardware had a finding in it. */
  readonly isQuiet: boolean;
  /** Its items will be needed again, so it is best parsed at the start, when other threads can help. */
  readonly isNeeded: boolean;
}

/** By path. */
export type StoredUnits = ReadonlyMap<string, StoredUnit>;

/** Of the expanded text, so it follows the file, its includes and the macros in force. */
export const digestOf = ({ text, gaps, keywordVersions }: Preprocessed, linted: boolean): string =>
  JSON.stringify([hashOf(text), gaps, keywordVersions, linted]);

/** A package, and what stands outside any module, can bear on every other file. */
const isShared = ({ modules }: SyntaxTree): boolean =>
  modules.some(({ kind }) => kind === "package" || kind === "fragment");

function withItems(module: Module, items: () => Module["items"]): Module {
  // Copying the properties as they are defined leaves items that are not parsed yet unparsed.
  const properties = { ...Object.getOwnPropertyDescriptors(module), items: { get: items, enumerable: true } };
  return Object.defineProperties({}, properties) as Module;
}

/** The whole tree, parsed when one of its modules' items is first asked for. */
export function treeFrom(index: SyntaxTree, parse: () => SyntaxTree): SyntaxTree {
  let whole: SyntaxTree | undefined;
  return {
    ...index,
    modules: index.modules.map((module, at) => withItems(module, () => (whole ??= parse()).modules[at].items)),
  };
}

export function indexOf(tree: SyntaxTree): SyntaxTree {
  return { ...tree, modules: tree.modules.map((module) => ({ ...withItems(module, () => []) })) };
}

/** Tells each unchanged unit what was found in it before, unless something that all units share has changed. */
export function withEarlierResults(units: readonly Unit[], stored: StoredUnits): readonly Unit[] {
  const isUnchanged = ({ source, digest }: Unit): boolean => stored.get(source.file.path)?.digest === digest;
  const unchanged = new Set(units.filter(isUnchanged).map(({ source }) => source.file.path));
  const changedTrees = [
    ...units.filter((unit) => !isUnchanged(unit)).map(({ tree }) => tree),
    ...[...stored].filter(([path]) => !unchanged.has(path)).map(([, { index }]) => index),
  ];
  if (changedTrees.some(isShared)) return units;
  return units.map((unit) => (isUnchanged(unit) ? { ...unit, earlier: stored.get(unit.source.file.path) } : unit));
}
