import { dirname } from "node:path";
import { CodeActionKind, createConnection, TextDocumentSyncKind } from "vscode-languageserver/node";
import { version } from "../../package.json";
import { describeFailure } from "../run/failure";
import { isInside, statOf } from "../source/file-system";
import { Checker } from "./checker";
import { Documents } from "./documents";
import { FolderWatcher } from "./folder-watcher";
import { hoverAt } from "./hover";
import { Publisher } from "./publisher";
import { quickFixes } from "./quick-fixes";
import type { UnitResult } from "./units";

/** A new file of these kinds may be a missing include or list, or belong to the design. */
const DESIGN_FILE = /\.(s?vh?|svi|h|inc|fl?)$/i;

/** Serves until the client leaves, and then the protocol library ends the process. */
export function serve(): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  const documents: Documents = new Documents(connection, {
    change: (path) => checker.change(path),
    save: () => checker.change(),
  });
  const publisher = new Publisher(connection, documents);
  const watcher = new FolderWatcher(diskChanged);
  const checker = new Checker(
    () => documents.texts(),
    (all, fresh) => {
      // First, so that no change is missed that is made in answer to what we publish.
      watcher.watchOnly(new Set(all.flatMap(foldersOf)));
      publisher.publish(all, fresh);
    },
    (error) => connection.console.error(describeFailure(error).join("\n")),
  );

  function diskChanged(path: string, isNewOrGone: boolean): void {
    // The editor's text counts for an open file, whatever the disk holds.
    if (documents.get(path)) return;
    if (checker.dependsOn(path)) checker.change(path);
    else if (isNewOrGone && (DESIGN_FILE.test(path) || isNewProjectFolder(path))) checker.change();
  }

  /** Folders above the project are watched only for a configuration, and may be busy. */
  function isNewProjectFolder(path: string): boolean {
    return isInside(documents.root, path) && !!statOf(path)?.isDirectory();
  }

  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    const root = workspaceFolders?.[0]?.uri ?? rootUri;
    if (root?.startsWith("file:")) documents.root = documents.pathOf(root);
    return {
      serverInfo: { name: "xzlint", version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
        hoverProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
      },
    };
  });
  connection.onDidChangeWatchedFiles(() => checker.change());
  connection.onDidChangeConfiguration(() => checker.change());
  connection.onHover(async ({ textDocument, position }) =>
    hoverAt((await checker.hintsFor(documents.pathOf(textDocument.uri))) ?? [], position),
  );
  connection.onCodeAction(async ({ textDocument, range, context }) => {
    if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
    const path = documents.pathOf(textDocument.uri);
    return quickFixes((await checker.resultFor(path))?.diagnostics ?? [], path, range, documents);
  });
  connection.listen();
  return new Promise(() => {});
}

function foldersOf({ dependencies, searched }: UnitResult): string[] {
  return [...[...dependencies].map((file) => dirname(file)), ...searched];
}
