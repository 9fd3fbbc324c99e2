// Uses the packed extension as a new user would, and fails if anything is not as that user expects.

import * as assert from "node:assert/strict";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import type { Locator } from "playwright-core";
import { withWorkbench, type Workbench } from "./workbench";

const PROJECT: string = "scripts/project";
/** These start empty, and are typed in this order. */
const TYPED: readonly string[] = ["src/Stock.hs", "src/Order.hs", "src/Report.hs"];
const LAST: string = "src/Report.hs";
const STATUS: string = ".statusbar-item";

/** The module that needs the library is not open. */
async function hearsOfTheMissingLibrary(editor: Workbench): Promise<void> {
  await editor.open(LAST);
  await editor.see(".notification-list-item", "offside index --download");
  await editor.run("Notifications: Clear All Notifications");
}

async function typesModules(editor: Workbench): Promise<void> {
  for (const file of TYPED) {
    const meant: string = fs.readFileSync(path.join(PROJECT, file), "utf8").trimEnd();
    await editor.open(file);
    // An empty file is a `Main` with no `main`.
    await editor.see(STATUS, /offside: (errors|checked)/);
    await editor.typeLines(meant.split("\n"));
    const typed: string = await editor.save(file, "as typed");
    assert.equal(typed.replace(/ +$/gm, "").trimEnd(), meant);
    await editor.see(STATUS, "offside: checked in full");
  }
}

/** The server colours none of these, so the grammar must. */
async function seesColours(editor: Workbench): Promise<void> {
  const styleOf = async (text: string): Promise<string | undefined> => {
    const token: Locator = await editor.see(".view-line > span > span", text);
    return /mtk\d+/.exec((await token.getAttribute("class")) ?? "")?.[0];
  };
  const styles: (string | undefined)[] = await Promise.all(["import", "--", '"nothing', "80", "<>"].map(styleOf));
  assert.equal(new Set(styles).size, styles.length, styles.join());
}

async function fixesAnError(editor: Workbench): Promise<void> {
  await editor.typeLines(["", "count :: [Item] -> Int"]);
  await editor.type("count = lenght");
  await editor.press("Escape");
  await editor.see(STATUS, "offside: errors");
  await editor.page.locator(".squiggly-error").first().waitFor({ state: "attached" });
  // VS Code drops a request for fixes if the diagnostics change meanwhile, as they do when the search for fixes ends.
  await editor.page.locator("[class*='codicon-'][class*='lightbulb']").first().waitFor();
  await editor.press("Control+.");
  await editor.see(".action-widget .monaco-list-row.focused", "length");
  await editor.press("Enter");
  await editor.see(STATUS, "offside: checked in full");
  assert.match(await editor.save(LAST, "as typed"), /^count = length$/m);
}

async function completesWithAnImport(editor: Workbench, picture: string): Promise<void> {
  await editor.press("End", "Enter", "Enter");
  await editor.typeLines(["names :: [Item] -> Set.Set String"]);
  await editor.type("names = Set.fromL");
  await editor.see(".suggest-widget .monaco-list-row.focused", "fromList");
  await editor.page.screenshot({ path: picture });
  await editor.press("Tab");
  await editor.type(" .   map   name");
  await editor.see(STATUS, "offside: checked in full");
  assert.match(await editor.save(LAST, "as typed"), /^import qualified Data\.Set as Set$/m);
}

async function formatsOnSave(editor: Workbench): Promise<void> {
  await editor.type("  ");
  assert.match(await editor.save(LAST, "formatted"), /^names = Set\.fromList \. map name$/m);
}

async function movesAModule(editor: Workbench): Promise<void> {
  await editor.rename("src/Stock.hs", "Store/Items.hs");
  await editor.run("File: Save All Files");
  await editor.seeSaved("shop.cabal", /exposed-modules: .*\bStore\.Items\b/);
  await editor.seeSaved("src/Store/Items.hs", /^module Store\.Items where$/m);
  await editor.seeSaved("src/Order.hs", /^import Store\.Items$/m);
  await editor.seeSaved(LAST, /^import Store\.Items$/m);
  await editor.open("src/Order.hs");
  await editor.see(STATUS, "offside: checked in full");
  await editor.page.getByLabel("No Problems").first().waitFor({ state: "attached" });
}

async function saysWhatIsNotChecked(editor: Workbench): Promise<void> {
  await editor.open("src/Export.hs");
  await (await editor.see(STATUS, "offside: not checked in full")).click();
  await editor.see(".notification-list-item", "Data.Aeson");
  await editor.see(".notification-list-item .monaco-button", "Download and Index Libraries");
}

async function drive(vsix: string = "", picture: string = "out/picture.png"): Promise<void> {
  assert.ok(vsix.endsWith(".vsix"), "usage: npm run drive VSIX [PICTURE]");
  const home: string = fs.mkdtempSync(path.join(os.tmpdir(), "offside-"));
  const project: string = path.join(home, "shop");
  fs.cpSync(PROJECT, project, { recursive: true });
  for (const file of TYPED) {
    fs.writeFileSync(path.join(project, file), "");
  }
  const steps = [
    hearsOfTheMissingLibrary,
    typesModules,
    seesColours,
    fixesAnError,
    completesWithAnImport,
    formatsOnSave,
    movesAModule,
    saysWhatIsNotChecked,
  ];
  try {
    await withWorkbench(path.resolve(vsix), home, project, async (editor: Workbench): Promise<void> => {
      for (const step of steps) {
        await step(editor, picture);
        console.log(`ok: ${step.name}`);
      }
    });
  } finally {
    fs.rmSync(home, { recursive: true, maxRetries: 10 });
  }
}

drive(process.argv[2], process.argv[3]).catch((error: unknown): void => {
  console.error(error);
  process.exitCode = 1;
});
