// Drives the built app in real Chromium, for tests and for the benchmark.
import axe from 'axe-core';
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Browser, BrowserContext, Locator, Page } from 'playwright-core';
import { projectPath } from '#electron/backend/paths.ts';
import { startServe, type Serve } from '#test/support/serve.ts';
import { isRequest } from './patience.ts';

/** A path, or a file made up on the spot. */
export type TestFile = string | { name: string; contents: string | Uint8Array };

const PATIENCE_MILLISECONDS = Number(process.env.E2E_PATIENCE ?? 120_000);
const TRIES = 4;
const SMALL = { width: 1280, height: 720 };
const LARGE = { width: 1920, height: 1080 };

export class App {
  /** Console errors, dialogs and outside requests so far. A test that provokes one takes it out. */
  readonly faults: string[] = [];
  readonly folder = mkdtempSync(join(tmpdir(), 'choicewright-e2e-'));
  page!: Page;
  private serve!: Serve;

  static async start(browser: Browser, prepare?: (context: BrowserContext) => Promise<void>) {
    const app = new App();
    const context = await browser.newContext({ viewport: SMALL, reducedMotion: 'reduce' });
    context.setDefaultTimeout(PATIENCE_MILLISECONDS);
    await context.route(
      ({ origin, protocol }) =>
        /^(http|ws)/.test(protocol) && origin !== new URL(app.serve.url).origin,
      (route) => {
        app.faults.push(`A request left the app: ${route.request().url()}`);
        return route.abort();
      },
    );
    await prepare?.(context);
    app.page = await context.newPage();
    // The first listener turns interception on, and a key press could otherwise outrun that.
    app.page.on('filechooser', () => {});
    app.page.on('pageerror', (error) => app.faults.push(String(error.stack)));
    app.page.on('console', (message) => {
      if (message.type() === 'error')
        app.faults.push(`${message.text()} ${message.location().url}`);
    });
    app.page.on('dialog', (dialog) => {
      app.faults.push(`A script opened a dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    await app.load();
    return app;
  }

  /** Quits and starts again, on the same workspaces. */
  async restart() {
    // The window objects to being closed until all is stored.
    await this.page.waitForFunction(() =>
      dispatchEvent(new Event('beforeunload', { cancelable: true })),
    );
    await this.page.goto('about:blank');
    await this.serve.stop();
    await this.load();
  }

  async stop() {
    await this.page.context().close();
    await this.serve.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  button(name: string | RegExp, within: Page | Locator = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  /** Waits until the text is in view. */
  async sees(text: string | RegExp, within: Page | Locator = this.page) {
    await within.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Points at a chart until it shows this tip. A chart that is drawn again drops its tip. */
  async seesTip(
    point: () => Promise<unknown>,
    text: string | RegExp,
    within: Page | Locator = this.page,
  ) {
    const tip = within.getByText(text).filter({ visible: true }).first();
    for (const end = Date.now() + PATIENCE_MILLISECONDS; Date.now() < end;) {
      await this.page.mouse.move(0, 0);
      await point();
      if (
        await tip.waitFor({ timeout: 2000 }).then(
          () => true,
          () => false,
        )
      )
        return;
    }
    throw new Error(`No tip says ${text}.`);
  }

  async go(screen: 'Data' | 'Models' | 'Optimize' | 'Runs' | 'Simulate' | 'Samples') {
    await this.button(screen, this.page.getByRole('navigation')).click();
  }

  /** Picks (or in a multiple select, toggles) options of the select with this label. */
  async choose(label: string, ...options: string[]) {
    const input = this.page.getByRole('combobox', { name: label, exact: true });
    for (const name of options) {
      await input.focus();
      if ((await input.getAttribute('aria-expanded')) !== 'true') await input.press('ArrowDown');
      if (await input.isEditable()) await input.fill(name);
      const list = this.page.locator(`[id="${await input.getAttribute('aria-controls')}"]`);
      await list.getByRole('option', { name, exact: true }).click();
    }
    // Only a list that stayed open is closed: Escape would also dismiss a dialog that the pick opened.
    const open = input.and(this.page.locator('[aria-expanded=true]'));
    if ((await open.count()) > 0) await input.press('Escape');
  }

  async menu(button: string | RegExp, item: string | RegExp) {
    await this.button(button).click();
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  /** The text of a table's rows in view, cell by cell. */
  async rows(label: string) {
    const table = this.page.getByRole('table', { name: label, exact: true });
    await table.waitFor();
    return table
      .locator('tbody tr:not([aria-hidden])')
      .evaluateAll((rows) =>
        rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())),
      );
  }

  /** Opens a file as Ctrl+O does, or through whatever `trigger` does. */
  async openFile(file: TestFile, trigger = () => this.page.keyboard.press('ControlOrMeta+o')) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), trigger()]);
    await chooser.setFiles({ ...read(file), mimeType: 'application/octet-stream' });
  }

  async dropFile(file: TestFile) {
    const { name, buffer } = read(file);
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
        return transfer;
      },
      [name, buffer.toString('base64')],
    );
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  /** Keeps the window's next call of a method from the backend, and all after it, until it is let go. */
  async hold(method: string) {
    const held = Promise.withResolvers<null>();
    await this.page.route(isRequest, async (route) => {
      if (route.request().postDataJSON().method === method) await held.promise;
      await route.fallback();
    });
    return () => held.resolve(null);
  }

  /** The file that `trigger` saves. */
  async download(trigger: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), trigger()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Fails on any serious or critical finding of axe, in light or dark. */
  async checkAccessibility() {
    if (!(await this.page.evaluate('"axe" in window'))) await this.page.evaluate(axe.source);
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme });
      const options = {
        resultTypes: ['violations'],
        ...(colorScheme === 'dark' && { runOnly: ['color-contrast'] }),
      };
      let findings = await this.audit(options);
      // A list that is closing, or an answer on its way, is gone soon. A fault stays.
      for (let tries = 1; tries < TRIES && findings.length > 0; tries++) {
        await this.page.waitForTimeout(1000 * tries);
        findings = await this.audit(options);
      }
      assert.deepEqual(findings, []);
    }
  }

  /** With SCREENSHOTS=1, writes the window at both sizes, light and dark, to screenshots/. `small` leaves out the larger. */
  async screenshot(name: string) {
    if (!process.env.SCREENSHOTS) return;
    for (const size of process.env.SCREENSHOTS === 'small' ? [SMALL] : [LARGE, SMALL]) {
      await this.page.setViewportSize(size);
      for (const colorScheme of ['dark', 'light'] as const) {
        await this.page.emulateMedia({ colorScheme });
        await this.page.waitForTimeout(400);
        const path = projectPath('screenshots', `${name}-${size.width}-${colorScheme}.png`);
        await this.page.screenshot({ path });
      }
    }
  }

  private async audit(options: object) {
    const { violations } = await this.page.evaluate<axe.AxeResults>(
      `axe.run(${JSON.stringify(options)})`,
    );
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`),
      );
  }

  private async load() {
    this.serve = await startServe({ dataFolder: this.folder });
    await this.page.goto(this.serve.url);
    await this.page.getByRole('navigation').waitFor();
  }
}

function read(file: TestFile) {
  return typeof file === 'string'
    ? { name: basename(file), buffer: readFileSync(file) }
    : { name: file.name, buffer: Buffer.from(file.contents) };
}
