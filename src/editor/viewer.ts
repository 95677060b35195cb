// The page of `talmudify preview` with inputs: it shows what the server last made of them.
import { diagnostic } from '../base/diagnostics.js';
import type { PreviewState } from '../engine/preview-state.js';
import { find } from './ui/dom.js';
import { messagesOf, showMessages, showStatus } from './ui/messages.js';
import { Sheets } from './pages/sheets.js';

const drawn: WeakMap<Element, string> = new WeakMap();
const sheets: Sheets = new Sheets(find('#desk'), drawVisible);
let edition = '';

function drawVisible(): void {
  for (const index of sheets.visible) void draw(sheets.at(index) as HTMLElement, index, edition);
}

async function draw(sheet: HTMLElement, index: number, wanted: string): Promise<void> {
  if (sheet.firstChild && drawn.get(sheet) === wanted) return;
  const response = await fetch(`page-${index + 1}.svg`).catch(() => undefined);
  const source = response?.ok ? await response.text() : undefined;
  if (source === undefined || wanted !== edition || !sheets.visible.includes(index)) return;
  sheet.replaceChildren(new DOMParser().parseFromString(source, 'image/svg+xml').documentElement);
  drawn.set(sheet, wanted);
}

const events: EventSource = new EventSource('events');
events.onmessage = ({ data }: MessageEvent<string>): void => {
  const state = JSON.parse(data) as PreviewState;
  edition = state.edition;
  document.title = `${state.title ?? 'Preview'} – Talmudifier`;
  showStatus(state);
  showMessages(find('#messages'), messagesOf(state));
  sheets.resize(state.sizes);
  drawVisible();
};
events.onerror = (): void => {
  const stopped = diagnostic('stopped', 'The preview has stopped.', 'Run "talmudify preview" again.');
  showMessages(find('#messages'), messagesOf({ errors: [stopped], warnings: [] }));
};
