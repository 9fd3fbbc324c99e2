// VS Code in a browser: code-server with folders of its own, and the keys that a person would press in it.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";

const CHROMIUM: string = process.env.CHROMIUM ?? "/usr/bin/chromium";

/** In milliseconds. This is 150 words a minute. */
const BETWEEN_KEYS: number = 80;
/** Long enough for a list of completions to open, which is when Enter could take one. */
const BEFORE_ENTER: number = 300;
const PATIENCE: number = 60_000;

const SETTINGS: Readonly<Record<string, unknown>> = {
  "editor.formatOnSave": true,
  "editor.minimap.enabled": false,
  // The flag alone does not reach the built-in extensions.
  "telemetry.telemetryLevel": "off",
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "security.workspace.trust.startupPrompt": "always",
};

/** Installs the extension under `home`, opens `project`, and stops everything once `use` is done. */
export async function withWorkbench(
  vsix: string,
  home: string,
  project: string,
  use: (workbench: Workbench) => Promise<void>,
): Promise<void> {
  const data: string = path.join(home, "data");
  fs.mkdirSync(path.join(data, "User"), { recursive: true });
  fs.writeFileSync(path.join(data, "User", "settings.json"), JSON.stringify(SETTINGS));
  const folders: string[] = ["--user-data-dir", data, "--extensions-dir", path.join(home, "extensions")];
  const env: NodeJS.ProcessEnv = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  execFileSync("code-server", [...folders, "--install-extension", vsix], { env });

  const flags: string[] = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-telemetry", "--disable-update-check"];
  // In a group of its own, so that its children end with it.
  const server: ChildProcess = spawn("code-server", [...folders, ...flags], { env, detached: true });
  const stop = (): void => {
    if (server.pid !== undefined && server.exitCode === null) {
      process.kill(-server.pid);
    }
  };
  // On Ctrl+C, Playwright exits at once.
  process.once("exit", stop);
  let browser: Browser | undefined;
  try {
    const address: string = await addressOf(server);
    browser = await chromium.launch({ executablePath: CHROMIUM });
    const page: Page = await browser.newPage({ viewport: { width: 1100, height: 640 } });
    page.setDefaultTimeout(PATIENCE);
    await page.goto(`${address}/?folder=${encodeURIComponent(project)}`);
    await page.locator(".monaco-workbench").waitFor();
    await page.getByRole("button", { name: /Yes, I trust/ }).click();
    await use(new Workbench(page, project)).catch(async (error: unknown): Promise<never> => {
      await page.screenshot({ path: "out/failure.png" });
      fs.cpSync(path.join(data, "logs"), "out/logs", { recursive: true });
      throw error;
    });
  } finally {
    await browser?.close();
    process.off("exit", stop);
    stop();
  }
}

async function addressOf(server: ChildProcess): Promise<string> {
  let output: string = "";
  server.stdout?.on("data", (chunk: Buffer): void => {
    output += chunk.toString();
  });
  server.stderr?.resume();
  return until("code-server to listen", () => /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec(output)?.[0]);
}

async function until<T>(what: string, look: () => T | undefined | Promise<T | undefined>): Promise<T> {
  for (const end: number = Date.now() + PATIENCE; Date.now() < end; ) {
    const found: T | undefined = await look();
    if (found !== undefined) {
      return found;
    }
    await sleep(100);
  }
  throw new Error(`waited in vain for ${what}`);
}

export class Workbench {
  constructor(
    readonly page: Page,
    private readonly project: string,
  ) {}

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key, { delay: BETWEEN_KEYS });
    }
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text, { delay: BETWEEN_KEYS });
  }

  async see(selector: string, text: string | RegExp): Promise<Locator> {
    const found: Locator = this.page.locator(selector, { hasText: text }).first();
    await found.waitFor();
    return found;
  }

  async open(file: string): Promise<void> {
    await this.press("Control+p");
    await this.type(file);
    await (await this.see(".quick-input-list .monaco-list-row", path.basename(file))).click();
    await this.see(".tab.active", path.basename(file));
  }

  /** Runs a command of the palette. */
  async run(title: string): Promise<void> {
    await this.press("F1");
    await this.page.keyboard.insertText(title);
    await (await this.see(".quick-input-list .monaco-list-row", title)).click();
  }

  async typeLines(lines: readonly string[]): Promise<void> {
    for (const line of lines) {
      // The line's own indentation is typed over the editor's guess.
      await this.press("Shift+Home");
      // The editor has closed a bracket that an earlier line opened, and a person steps over that.
      const [, margin, closer, rest]: string[] = /^( *)([)\]}]?)(.*)$/.exec(line) ?? [];
      await this.type(margin);
      if (closer !== "") {
        await this.press("ArrowRight");
      }
      await this.type(rest);
      await sleep(BEFORE_ENTER);
      await this.press("Enter");
    }
  }

  /** Renames a file in the explorer, and agrees to the edits that go with it. `name` may have folders. */
  async rename(file: string, name: string): Promise<void> {
    await this.open(file);
    await this.run("File: Reveal Active File in Explorer View");
    await this.see(".explorer-folders-view .monaco-list-row.focused", path.basename(file));
    await this.press("F2");
    await this.page.locator(".explorer-folders-view input").fill(name);
    await this.press("Enter");
    await this.page.locator(".monaco-dialog-box").getByRole("button", { name: "OK" }).click();
    await this.see(".tab.active", path.basename(name));
    // The explorer takes the focus last, and that would close the palette.
    await this.see(".explorer-folders-view .monaco-list:focus .monaco-list-row.focused", path.basename(name));
  }

  /** Waits until a file has some text on disk. */
  async seeSaved(file: string, meant: RegExp): Promise<void> {
    const saved: string = path.join(this.project, file);
    await until(`${meant.source} in ${file}`, () =>
      fs.existsSync(saved) && meant.test(fs.readFileSync(saved, "utf8")) ? true : undefined,
    );
  }

  /** Saves the file in view, which has been edited, and gives its text. */
  async save(file: string, formatting: "formatted" | "as typed"): Promise<string> {
    await this.see(".tab.active.dirty", path.basename(file));
    await (formatting === "formatted" ? this.press("Control+s") : this.run("File: Save without Formatting"));
    await this.see(".tab.active:not(.dirty)", path.basename(file));
    return fs.readFileSync(path.join(this.project, file), "utf8");
  }
}
