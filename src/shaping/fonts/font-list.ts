import { memo } from '../../base/collections.js';
import type { FontRef } from '../items.js';
import type { Face } from './face.js';

/** The fonts of a document, numbered as they are met. Two copies of one file are one font. */
export class FontList {
  /** By id. It grows while pages are set. */
  readonly faces: Face[] = [];
  private readonly refs: Map<Face, FontRef> = new Map();

  refOf(face: Face): FontRef {
    return memo(this.refs, face, () => {
      const { name, unitsPerEm, bytes } = face;
      const isTwin = (other: Face): boolean =>
        other.name === name &&
        other.bytes.length === bytes.length &&
        other.bytes.every((byte, at) => byte === bytes[at]);
      const twin = this.faces.find(isTwin);
      return twin ? this.refOf(twin) : { id: this.faces.push(face) - 1, name, unitsPerEm };
    });
  }
}
