import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

import axe from 'axe-core';
import { Key, remote } from 'webdriverio';

import { BINARIES, ROOT, type Scratch } from './scratch';

export { Key };

const PATIENCE = 30_000;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await new Promise((closed) => server.close(closed));
  return port;
}

/** A screen of its own, the size of a field laptop's. */
async function startDisplay(): Promise<[ChildProcess, string]> {
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1366x768x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  return [server, `:${String(number).trim()}`];
}

/** The real app, with its real back end, driven through WebKit's WebDriver. */
export class AppWindow {
  private constructor(
    readonly browser: WebdriverIO.Browser,
    readonly display: string,
    private readonly scratch: Scratch,
    private readonly processes: ChildProcess[],
    /** When the app was asked to start, as `performance.now` counts. */
    readonly startedAt: number,
  ) {}

  /** Starts the app, on a project or on the start screen. */
  static async launch(scratch: Scratch, project?: string): Promise<AppWindow> {
    const [server, display] = await startDisplay();
    const port = await freePort();
    const env = {
      ...scratch.env,
      DISPLAY: display,
      GDK_BACKEND: 'x11',
      NO_AT_BRIDGE: '1',
      TAURI_WEBVIEW_AUTOMATION: 'true',
      SHERD_DIALOG_ANSWER: scratch.path('dialog-answer'),
    };
    const driver = spawn('WebKitWebDriver', [`--port=${port}`], { env, stdio: 'ignore', detached: true });
    const listening = () => fetch(`http://127.0.0.1:${port}/status`).then(Boolean, () => false);
    for (let tries = 0; tries < 200 && !(await listening()); tries++) await pause(50);
    const options = { binary: join(BINARIES, 'sherd-desktop'), args: project ? [project] : [] };
    const startedAt = performance.now();
    const browser = await remote({
      hostname: '127.0.0.1',
      port,
      logLevel: 'silent',
      waitforTimeout: PATIENCE,
      waitforInterval: 50,
      capabilities: {
        'webkitgtk:browserOptions': options,
        'wdio:enforceWebDriverClassic': true,
      } as WebdriverIO.Capabilities,
    });
    const app = new AppWindow(browser, display, scratch, [driver, server], startedAt);
    scratch.onDispose(() => app.kill());
    await browser.$('.top-bar button, .start').waitForExist();
    return app;
  }

  /** Quits as a user does, and waits until the app has gone. */
  async quit(): Promise<void> {
    await this.press(Key.Ctrl, 'q').catch(() => undefined);
    await this.until('the window closes', () =>
      this.browser.getTitle().then(
        () => false,
        () => true,
      ),
    );
    this.kill();
  }

  kill(): void {
    const [driver, server] = this.processes.splice(0);
    if (driver?.pid) process.kill(-driver.pid, 'SIGKILL');
    server?.kill();
  }

  /** The app's processes: its own, and WebKit's. */
  processIds(): number[] {
    const driver = this.processes[0]?.pid;
    const group = execFileSync('pgrep', ['-g', String(driver)], { encoding: 'utf8' });
    return group
      .trim()
      .split('\n')
      .map(Number)
      .filter((id) => id !== driver);
  }

  /** What the next native file dialog will answer. */
  answerDialog(...paths: string[]): void {
    writeFileSync(this.scratch.path('dialog-answer'), paths.join('\n'));
  }

  /** Clicks the button, tab or option with this label, or else whose text begins so. */
  async click(label: string, within = 'body'): Promise<void> {
    let found: WebdriverIO.Element | null = null;
    await this.until(`“${label}” can be clicked`, async () => {
      found = (await this.browser.execute(
        (label, within) => {
          const scope = document.querySelector('dialog[open]') ?? document.querySelector(within);
          const all = [
            ...(scope?.querySelectorAll<HTMLElement>('button:enabled, [role="option"], label.checkbox') ??
              []),
          ];
          const name = (element: HTMLElement) =>
            element.getAttribute('aria-label') ?? element.textContent?.trim() ?? '';
          const wanted =
            all.find((element) => name(element) === label) ??
            all.find((element) => name(element).startsWith(label));
          wanted?.scrollIntoView({ block: 'nearest' });
          return wanted ?? null;
        },
        label,
        within,
      )) as unknown as WebdriverIO.Element | null;
      return found !== null;
    });
    await this.browser.$(found as unknown as WebdriverIO.Element).click();
  }

  /** Presses keys together, such as Ctrl and Z. */
  async press(...keys: string[]): Promise<void> {
    await this.browser.keys(keys);
  }

  /** Types into whatever has the focus. "\n" is Enter and "\t" is Tab. */
  async type(text: string): Promise<void> {
    const keys = text.replaceAll('\n', Key.Enter).replaceAll('\t', Key.Tab);
    await this.browser.$(await this.browser.getActiveElement()).addValue(keys);
  }

  /** The text on show in the first element that matches; empty if there is none. */
  text(selector = 'body'): Promise<string> {
    return this.browser.execute(
      (selector) => document.querySelector<HTMLElement>(selector)?.innerText ?? '',
      selector,
    );
  }

  /** Waits until some text is on show. */
  async sees(text: string, within = 'body'): Promise<void> {
    await this.until(`“${text}” shows in ${within}`, async () => (await this.text(within)).includes(text));
  }

  /** Waits until the focus is in an element that matches. */
  async focusIsIn(selector: string): Promise<void> {
    const focused = () =>
      this.browser.execute((selector) => Boolean(document.activeElement?.closest(selector)), selector);
    await this.until(`the focus is in ${selector}`, focused);
  }

  async until(what: string, holds: () => Promise<boolean> | boolean): Promise<void> {
    for (const deadline = Date.now() + PATIENCE; !(await holds()); await pause(50)) {
      if (Date.now() > deadline)
        throw new Error(`Waited in vain until ${what}. See ${await this.screenshot('failure')}`);
    }
  }

  /** Saves a picture of the window under .out/screenshots, and gives its path. */
  async screenshot(name: string): Promise<string> {
    const folder = join(ROOT, '.out', 'screenshots');
    mkdirSync(folder, { recursive: true });
    await pause(400);
    await this.browser.saveScreenshot(join(folder, `${name}.png`));
    return join(folder, `${name}.png`);
  }

  /** What axe finds wrong with the screen's accessibility, a line for each fault. */
  async accessibilityFaults(): Promise<string[]> {
    await this.browser.execute(axe.source);
    const { violations } = await this.browser.execute(() =>
      (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'] }),
    );
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)}`));
  }
}
