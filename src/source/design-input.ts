export interface SourceEntry {
  /** Absolute. */
  readonly path: string;
  /** A context file supplies macros, packages and modules, and gets no findings. */
  readonly role: "lint" | "context";
  /** Named one by one, so that macros carry over from it. Files found in a folder or by a glob have no order. */
  readonly ordered: boolean;
}

/** What to read, after folders, globs and file lists are expanded. All paths are absolute. */
export interface DesignInput {
  readonly sources: readonly SourceEntry[];
  readonly includeDirs: readonly string[];
  /** Macro bodies by name, with `SYNTHESIS` predefined and `-U` applied. */
  readonly defines: ReadonlyMap<string, string>;
  /** The names given to `-U`, which no other file's definition may stand in for. */
  readonly undefines?: readonly string[];
  /** Simulators also look for an include from here. */
  readonly workingDir?: string;
  /** Where an include that is not on the include path is looked for by unique name. */
  readonly searchRoots: readonly string[];
  /** `-y`: where a missing module is looked for, as its name plus one of the extensions. */
  readonly libraryDirs: readonly string[];
  readonly libraryExtensions: readonly string[];
  readonly tops: readonly string[];
  /** Files named one by one, with no list, top or configuration to say that they are the whole design. */
  readonly isLoose?: boolean;
}
