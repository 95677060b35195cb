import { childOf, childrenOf, type Element, textIn } from '../imported/tree.js';
import { valueOf } from './styles.js';

/** An equation (ECMA-376 §22.1) as one would type it on a line. */
export function equationText(element: Element | undefined): string {
  if (!element || /Pr$|^w:(del|moveFrom)$/.test(element.name)) return '';
  const part = (name: string): string => equationText(childOf(element, name));
  const each = (name: string | undefined, between: string): string =>
    childrenOf(element, name).map(equationText).join(between);
  const option = (name: string): string | undefined => valueOf(element, `${element.name}Pr`, name);
  switch (element.name) {
    case 'm:t':
    case 'w:t':
      return textIn(element);
    case 'm:f':
      return `${bracketed(part('m:num'))}/${bracketed(part('m:den'))}`;
    case 'm:sub':
    case 'm:lim':
    case 'm:sup':
      return each(undefined, '') && `${element.name === 'm:sup' ? '^' : '_'}${bracketed(each(undefined, ''))}`;
    case 'm:rad':
      return `${part('m:deg')}√${bracketed(part('m:e'))}`;
    case 'm:d':
      return `${option('m:begChr') ?? '('}${each('m:e', option('m:sepChr') ?? '|')}${option('m:endChr') ?? ')'}`;
    case 'm:nary':
      return `${option('m:chr') ?? '∫'}${part('m:sub')}${part('m:sup')} ${part('m:e')}`;
    case 'm:func':
      return `${part('m:fName')} ${part('m:e')}`;
    case 'm:m':
      return each('m:mr', '; ');
    case 'm:mr':
    case 'm:eqArr':
      return each('m:e', ', ');
    default:
      return each(undefined, '');
  }
}

function bracketed(text: string): string {
  return /^[\p{L}\p{N}]*$/u.test(text) ? text : `(${text})`;
}
