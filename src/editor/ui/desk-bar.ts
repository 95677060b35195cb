import { remember, remembered } from '../documents/storage.js';
import { element, find } from './dom.js';
import { iconButton } from './icons.js';
import { t } from './language.js';

const PERCENTS = [25, 50, 75, 100, 125, 150, 200, 300];
const PIXELS_PER_INCH = 96;

/** Zoom and facing pages. They only change how the style sheet lays out the sheets. */
export function viewControls(desk: HTMLElement): HTMLElement[] {
  const zoom = element(
    'select',
    { ariaLabel: t('Zoom'), onchange: () => setZoom(zoom.value) },
    new Option(t('Whole page'), 'page'),
    new Option(t('Page width'), 'width'),
    ...PERCENTS.map((percent) => new Option(`${percent}%`, String(percent))),
  );
  const keepingPlace = (change: () => void): void => {
    const share = desk.scrollTop / desk.scrollHeight;
    change();
    desk.scrollTop = share * desk.scrollHeight;
  };
  const setZoom = (value: string): void =>
    keepingPlace(() => {
      desk.dataset.zoom = zoom.value = value;
      desk.style.setProperty('--zoom', String(Number(value) / 100 || 1));
      remember('zoom', value);
    });
  const step = (sign: number): void => {
    const trueWidth = parseFloat(desk.style.getPropertyValue('--true-width')) * PIXELS_PER_INCH;
    const now = (100 * (find('.sheet', desk)?.clientWidth ?? trueWidth)) / trueWidth;
    const next = sign > 0 ? PERCENTS.find((each) => each > now + 2) : PERCENTS.findLast((each) => each < now - 2);
    if (next) setZoom(String(next));
  };
  const facing = iconButton('facing', t('Facing pages'), () =>
    keepingPlace(() => (facing.ariaPressed = String(desk.classList.toggle('facing')))),
  );
  facing.ariaPressed = 'false';
  setZoom(remembered('zoom') ?? 'page');
  return [
    iconButton('minus', t('Zoom out'), () => step(-1)),
    zoom,
    iconButton('plus', t('Zoom in'), () => step(1)),
    facing,
  ];
}
