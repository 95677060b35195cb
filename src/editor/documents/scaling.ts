// What follows when the paper or the type size changes.
import type { KeyPath } from '../../base/json.js';
import { type Project, settingOf, withSetting } from './draft.js';

const LEAST_SIZE = 6;

function sizePaths(project: Project): KeyPath[] {
  const ofTexts = Object.keys(project.config.columns ?? {}).flatMap((name) =>
    [['size'], ['leading'], ['headings', 'size'], ['marks', 'size']].map((key) => ['columns', name, ...key]),
  );
  return [['page', 'font_metrics', 'skip'], ['title', 'size'], ['notes', 'size'], ...ofTexts];
}

/** Sizes in ems follow by themselves; those in points are scaled. */
export function withTypeSize<P extends Project>(project: P, from: number, to: number): P {
  const scaled = sizePaths(project).reduce((each, path) => {
    const points = /^([\d.]+) ?(?:pt)?$/i.exec(String(settingOf(each, path)))?.[1];
    return points ? withSetting(each, path, Number(((Number(points) * to) / from).toFixed(2))) : each;
  }, project);
  return withSetting(scaled, ['page', 'font_metrics', 'size'], to);
}

export function withSmallerType<P extends Project>(project: P, size: number): P {
  return withTypeSize(project, size, Math.max(LEAST_SIZE / 2, Math.floor(2 * size * 0.92) / 2));
}

export function withUsualMargins<P extends Project>(project: P): P {
  return ['margins', 'column_separation'].reduce((each, key) => withSetting(each, ['page', key], undefined), project);
}

export function withUsualSizes<P extends Project>(project: P): P {
  const paths = [...sizePaths(project), ['page', 'font_metrics'], ['page', 'center_width'], ['page', 'opening_lines']];
  return paths.reduce((each, path) => withSetting(each, path, undefined), withUsualMargins(project));
}

/**
 * Margins become those that suit the new paper. Type changes by less than the paper does, as it does among books:
 * `ratio` is that of the papers' widths.
 */
export function withPaper<P extends Project>(project: P, paper: unknown, ratio: number, size: number): P {
  const changed = withSetting(withUsualMargins(project), ['page', 'paper_size'], paper);
  const suited = Math.max(Math.min(size, LEAST_SIZE), Math.round(2 * size * ratio ** 0.6) / 2);
  const sizesItself = project.config.sefaria && settingOf(project, ['page', 'font_metrics', 'size']) === undefined;
  return sizesItself || suited === size ? changed : withTypeSize(changed, size, suited);
}
