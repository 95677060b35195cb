import { describeLength, INCH, POINT, type Sp } from '../base/units.js';
import { type BorderSettings, SAFE_EDGE } from './page-settings.js';
import type { Resolver } from './resolver.js';

/** Rules and the spaces between them, from the outside in. In points, on office paper. */
const STYLES = { plain: [1], double: [0.8, 2.2, 0.8], thick_thin: [2.4, 2, 0.6] } as const;
const USUAL_INSET: number = 0.35 * INCH;
/** Kept clear inside the border. */
const PADDING: number = 6 * POINT;

/** `scale` is the paper's. The border moves outward to stay clear of the margins that the user gave. */
export function resolveBorder(resolver: Resolver, scale: number, em: Sp): BorderSettings | undefined {
  const { border: given, margins } = resolver.config.page ?? {};
  const border = typeof given === 'string' ? { style: given } : given;
  if (!border || border.style === 'none') return undefined;

  const bands = STYLES[border.style ?? 'plain'];
  const unit = border.width ? border.width.resolve(em) / bands[0] : POINT * Math.sqrt(scale);
  if (unit === 0) return undefined;
  const widths = bands.map((band) => Math.max(1, Math.round(band * unit)));
  const depthOf = (count: number): Sp => widths.slice(0, count).reduce((all, each) => all + each, 0);
  const depth = depthOf(widths.length) + Math.round(PADDING * scale);

  const [side, room] = (['left', 'right', 'top', 'bottom'] as const)
    .map((name) => [name, margins?.[name]?.resolve(em) ?? Infinity] as const)
    .reduce((least, each) => (each[1] < least[1] ? each : least));
  const usual = Math.max(SAFE_EDGE, Math.round(USUAL_INSET * scale));
  const inset = border.inset?.resolve(em) ?? Math.max(0, Math.min(usual, room - depth));
  if (inset + depth > room) {
    resolver.fault(
      'impossible-geometry',
      ['page', 'border'],
      `needs ${describeLength(inset + depth)} of each margin, but margins.${side} is ${describeLength(room)}.`,
      'Widen that margin or leave it out, or give the border a smaller "inset" or "width".',
    );
  }
  return {
    rules: widths.flatMap((weight, at) => (at % 2 === 0 ? { inset: inset + depthOf(at), weight } : [])),
    color: border.color ?? undefined,
    bindingOffset: margins?.binding_offset?.resolve(em) ?? 0,
    clearance: inset + depth,
  };
}
