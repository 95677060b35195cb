import { iconButton } from './icons.js';
import { t } from './language.js';

/** Up, down and remove, for one row of a list that keeps at least one. */
export function orderButtons(
  name: string,
  at: number,
  count: number,
  move: (step: number) => void,
  remove: () => void,
): HTMLElement[] {
  return [
    Object.assign(
      iconButton('up', t('Move up: {0}', name), () => move(-1)),
      { disabled: at === 0 },
    ),
    Object.assign(
      iconButton('down', t('Move down: {0}', name), () => move(1)),
      { disabled: at === count - 1 },
    ),
    Object.assign(iconButton('remove', t('Remove: {0}', name), remove), { disabled: count === 1 }),
  ];
}
