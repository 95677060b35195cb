import { element, find, rove } from './dom.js';

export interface Tab {
  name: string;
  label: string;
  panel: HTMLElement;
}

/** The body's `data-tab` names the chosen one, and the style sheet shows its panel. */
export class Tabs {
  readonly element: HTMLElement = element('div', { className: 'tabs', role: 'tablist' });

  constructor(tabs: readonly Tab[]) {
    for (const { name, label, panel } of tabs) {
      const tab = element('button', { id: `tab-${name}`, role: 'tab', onclick: () => this.choose(name) }, label);
      Object.assign(panel, { id: `panel-${name}`, role: 'tabpanel', ariaLabel: label });
      tab.setAttribute('aria-controls', panel.id);
      this.element.append(tab);
    }
    rove(this.element, 'button', (tab) => tab.click());
    this.choose(tabs[0].name);
    // A wider window has no tab for the pages.
    addEventListener('resize', () => {
      if (!find('[aria-selected=true]', this.element).offsetParent) this.choose(tabs[0].name);
    });
  }

  choose(name: string): void {
    document.body.dataset.tab = name;
    for (const tab of this.element.querySelectorAll('button')) {
      tab.ariaSelected = String(tab.id === `tab-${name}`);
      tab.tabIndex = tab.id === `tab-${name}` ? 0 : -1;
    }
  }
}
