// Paths that start above the module that holds them, or at another top (IEEE 1800 23.8).

import type { Namespace } from "../semantics/scope";
import type { Module } from "../syntax/tree";
import { Block } from "./block";
import type { Child } from "./child";
import { type Place, reachedBy, View } from "./places";
import type { Specialization } from "./specialization";

interface Parent {
  readonly of: Specialization;
  readonly child: Child;
}

interface Start {
  readonly anchor: Specialization;
  /** The block that holds the name; the anchor's own body if the name is that of its module. */
  readonly block: Block;
  readonly place: Place;
  readonly isModuleName: boolean;
}

/** A list of paths that is as long as this may lack some. */
export const MAX_PATHS = 1000;

function startIn({ of: anchor, child }: Parent, name: string): Start | undefined {
  const { namespaces } = child.scope;
  for (let block = namespaces instanceof Block ? namespaces : undefined; block; block = block.parent) {
    const place = block.placeOf(name);
    if (place) return { anchor, block, place, isModuleName: false };
  }
  return startAt(anchor, name);
}

function startAt(anchor: Specialization, name: string): Start | undefined {
  if (anchor.module.name !== name) return undefined;
  anchor.isSelfContained = false;
  return anchor.body && { anchor, block: anchor.body, place: anchor.body.spot(), isModuleName: true };
}

export class Outward {
  private parentLists: Map<Specialization, Parent[]> | undefined;
  private readonly misses = new Map<Specialization, Set<string>>();

  constructor(
    private readonly specializations: readonly Specialization[],
    private readonly roots: readonly Specialization[],
  ) {}

  find(from: Specialization, name: string): Namespace | undefined {
    if (name === "$root") {
      from.reachesUp = true;
      const member = (top: string): Namespace | undefined => this.viewOf(from, top, this.atRoot(top));
      return { kind: "namespace", member, element: () => undefined };
    }
    if (this.misses.get(from)?.has(name)) return undefined;
    from.reachesUp = true;
    const { starts } = this.search(from, name);
    const found = starts.length === 1 ? this.viewOf(from, name, starts[0]) : undefined;
    if (!found) this.misses.set(from, (this.misses.get(from) ?? new Set<string>()).add(name));
    return found;
  }

  /** The modules on the way up from each name that leads to different places from different instances. */
  ambiguous(): Module[] {
    return this.specializations.flatMap((from) => {
      const { module, scope, body } = from;
      const isOwn = (name: string): boolean =>
        name === module.name ||
        scope.lookup({ name, package: undefined }) !== undefined ||
        body?.declares(name) !== false ||
        module.ports.some(({ signal }) => signal === name);
      return module.pathRoots.flatMap((name) => {
        const { starts, passed } = isOwn(name) ? { starts: [], passed: [] } : this.search(from, name);
        if (starts.some(Boolean)) from.reachesUp = true;
        return starts.length > 1 ? passed.map((each) => each.module) : [];
      });
    });
  }

  /** The path from a top that a name stands for, once for each instance of the module. */
  pathsTo(from: Specialization, name: string): string[] {
    if (from.module.name === name) return this.pathsOf(from);
    const parents = this.parentsOf(from);
    if (parents.length === 0) return this.atRoot(name) ? [name] : [];
    const paths = new Set<string>();
    for (const parent of parents) {
      const start = startIn(parent, name);
      const tail = start && !start.isModuleName ? `.${start.block.scope.kind.path}${name}` : "";
      for (const path of start ? this.pathsOf(parent.of) : this.pathsTo(parent.of, name)) paths.add(path + tail);
      if (paths.size >= MAX_PATHS) break;
    }
    return [...paths];
  }

  /** Where a name leads from the instances of a module, each place once, and the modules passed on the way. */
  private search(from: Specialization, name: string): { starts: (Start | undefined)[]; passed: Specialization[] } {
    const starts = new Map<Block | undefined, Start | undefined>();
    const passed = new Set([from]);
    for (const each of passed) {
      const parents = this.parentsOf(each);
      if (parents.length === 0) {
        const start = this.atRoot(name);
        starts.set(start?.block, start);
      }
      for (const parent of parents) {
        const start = startIn(parent, name);
        if (start) starts.set(start.block, start);
        else passed.add(parent.of);
      }
    }
    return { starts: [...starts.values()], passed: [...passed] };
  }

  private pathsOf(specialization: Specialization): string[] {
    const paths = this.roots.includes(specialization) ? [specialization.module.name] : [];
    for (const { of, child } of this.parentsOf(specialization)) {
      if (paths.length >= MAX_PATHS) break;
      for (const path of this.pathsOf(of)) paths.push(`${path}.${child.name}`);
    }
    return paths;
  }

  private atRoot(name: string): Start | undefined {
    const root = this.roots.find(({ module }) => module.name === name);
    return root && startAt(root, name);
  }

  private viewOf(from: Specialization, name: string, start: Start | undefined): Namespace | undefined {
    if (!start) return undefined;
    const { anchor, place, isModuleName } = start;
    const label = `${isModuleName ? name : anchor.module.name}.`;
    return new View(from, reachedBy({ route: [{ kind: "up", anchor }], label }, place));
  }

  private parentsOf(specialization: Specialization): readonly Parent[] {
    if (!this.parentLists) {
      const lists = (this.parentLists = new Map<Specialization, Parent[]>());
      for (const of of this.specializations)
        for (const child of of.children)
          if (!lists.get(child.of)?.push({ of, child })) lists.set(child.of, [{ of, child }]);
    }
    return this.parentLists.get(specialization) ?? [];
  }
}
