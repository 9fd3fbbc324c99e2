// Starts `offside lsp`, and starts it again when its settings change.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const LANGUAGES: readonly string[] = ["haskell", "literate haskell", "cabal"];

let client: LanguageClient | undefined;
// Restarts wait for each other, so that no server is left running.
let restarted: Promise<void> = Promise.resolve();

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(
    vscode.commands.registerCommand("offside.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration(async (event: vscode.ConfigurationChangeEvent): Promise<void> => {
      if (event.affectsConfiguration("offside")) {
        await restart();
      }
    }),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const old: LanguageClient | undefined = client;
  client = undefined;
  // A server that has died cannot be stopped, and needs no stopping.
  await old?.dispose().catch((): void => undefined);
}

function restart(): Promise<void> {
  restarted = restarted.then(deactivate).then(start);
  return restarted;
}

async function start(): Promise<void> {
  const settings: vscode.WorkspaceConfiguration = vscode.workspace.getConfiguration("offside");
  const command: string = settings.get<string>("path", "offside");
  client = new LanguageClient(
    "offside",
    "offside",
    { command, args: ["lsp"] },
    {
      documentSelector: ["file", "untitled"].flatMap((scheme: string) =>
        LANGUAGES.map((language: string) => ({ scheme, language })),
      ),
      initializationOptions: {
        index: vscode.workspace.isTrusted && settings.get<boolean>("index", true),
        warnings: settings.get<string[]>("warnings", []),
      },
    },
  );
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage("offside did not start. Install it, or name the program in offside.path.");
  }
}
