// Works the window by keys alone. Nothing here clicks or sets the focus: a control that Tab and the
// arrows do not reach fails the test.
import type { Locator } from 'playwright-core';
import type { App } from './app.ts';

const MOST_PRESSES = 120;

export class Keys {
  private readonly app: App;

  constructor(app: App) {
    this.app = app;
  }

  press(key: string) {
    return this.app.page.keyboard.press(key);
  }

  async reach(target: Locator) {
    await target
      .and(this.app.page.locator(':not([inert] *, :disabled)'))
      .waitFor({ state: 'attached' });
    for (let presses = 0; presses < MOST_PRESSES; presses++) {
      const key = await target.evaluate(keyToward);
      if (key === null) return;
      await this.press(key);
    }
    throw new Error(`The keys do not reach ${target}.`);
  }

  async use(target: Locator, key = 'Enter') {
    await this.reach(target);
    await this.press(key);
  }

  button(name: string | RegExp, within?: Locator) {
    return this.use(this.app.button(name, within));
  }

  tick(role: 'checkbox' | 'radio', name: string | RegExp) {
    return this.use(this.app.page.getByRole(role, { name, exact: true }), 'Space');
  }

  /** In place of what the field holds. */
  async type(label: string, text: string) {
    await this.use(this.app.page.getByLabel(label, { exact: true }), 'ControlOrMeta+a');
    await this.app.page.keyboard.insertText(text);
    await this.press('Enter');
  }

  async choose(label: string, ...options: string[]) {
    const { page } = this.app;
    const input = page.getByRole('combobox', { name: label, exact: true });
    await this.reach(input);
    for (const name of options) {
      if ((await input.getAttribute('aria-expanded')) !== 'true') await this.press('ArrowDown');
      const list = page.locator(`[id="${await input.getAttribute('aria-controls')}"]`);
      const option = list.getByRole('option', { name, exact: true });
      await option.waitFor();
      for (
        let presses = 0;
        !(await option.getAttribute('class'))?.includes('is-hovering');
        presses++
      ) {
        if (presses > MOST_PRESSES) throw new Error(`The arrows do not reach ${name}.`);
        await this.press('ArrowDown');
      }
      await this.press('Enter');
    }
    if ((await input.and(page.locator('[aria-expanded=true]')).count()) > 0)
      await this.press('Escape');
  }

  async menu(button: string, name: string) {
    await this.button(button);
    const item = this.app.page.getByRole('menuitem', { name, exact: true });
    await item.waitFor();
    await this.use(item);
  }

  async paste(text: string) {
    const { page } = this.app;
    await page.context().grantPermissions(['clipboard-write']);
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.press('ControlOrMeta+v');
  }
}

/** Runs in the page. Tab leads to a group, and the arrows move within it. */
function keyToward(target: HTMLElement) {
  const focused = document.activeElement as HTMLElement;
  if (focused === target) return null;
  const isAhead = focused.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING;
  const group = target.closest('[role=grid], [role=radiogroup], [role=tablist], [role=menu]');
  if (group?.role === 'menu') return 'ArrowDown';
  if (!group?.contains(focused)) return isAhead ? 'Tab' : 'Shift+Tab';
  const [from, to] = [focused.closest('td'), target.closest('td')];
  if (group.role === 'grid' && from && to && from.parentElement !== to.parentElement) {
    // Every option has a cell in the second column.
    if (from.cellIndex === 1) return isAhead ? 'ArrowDown' : 'ArrowUp';
    if (from.closest('tr')?.cells[1].firstElementChild)
      return from.cellIndex > 1 ? 'ArrowLeft' : 'ArrowRight';
    return 'ArrowUp';
  }
  return isAhead ? 'ArrowRight' : 'ArrowLeft';
}
