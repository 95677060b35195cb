import type { Cell } from './cells.js';

export interface PictureLook {
  description: string;
  /** Such as `50%` of its column, or empty. */
  width: string;
}

const BRACES = /\{([^{}]*)\}$/;
const SIZE = /\b(width|height)=["']?([^\s"'>}]+)["']?/g;

export function lookOfPicture({ source, shown }: Cell): PictureLook {
  const sizes = [...(source[0] === '<' ? source : (BRACES.exec(source)?.[1] ?? '')).matchAll(SIZE)];
  return { description: shown, width: sizes.find(([, key]) => key === 'width')?.[2] ?? '' };
}

/** `source` is how it was written before, whose other attributes it keeps. */
export function pictureMarkdown(address: string, { description, width }: PictureLook, source: string = ''): string {
  const words = description.replace(/\s+/g, ' ').replace(/[[\]\\|*_`<%&^]/g, '\\$&');
  const target = address.startsWith('[') ? address : /[\s()]/.test(address) ? `(<${address}>)` : `(${address})`;
  const others = BRACES.exec(source)?.[1].replace(SIZE, '') ?? '';
  const attributes = `${width && `width=${width}`} ${others}`.trim();
  return `![${words}]${target}${attributes && `{${attributes}}`}`;
}
