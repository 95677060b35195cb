import { memo } from '../../base/collections.js';
import { fail, quote, TalmudifierError } from '../../base/diagnostics.js';
import type { Host, InstalledFace } from '../../base/host.js';
import { foldName, nearNames } from '../../base/suggest.js';
import type { Origin } from '../../config/layers.js';
import { fontNamed } from '../../config/resolve-fonts.js';
import { FONT_STYLES, type FontFileRequest, type FontRequest, type FontStyle } from '../../config/settings.js';
import { BUNDLED, BUNDLED_NAMES, type BundledName, NEAREST, SYMBOL_FILES } from './bundled.js';
import type { Face } from './face.js';
import type { Resources } from './resources.js';

/** Up to four faces, each loaded when it is first needed. */
export interface Family {
  face(style: FontStyle): Promise<Face>;
  hasBold: boolean;
  /** The best match for what it lacks. */
  nearest?: { family: Family; skips: RegExp };
}

const WEIGHTS: Readonly<Record<FontStyle, number>> = { regular: 400, italic: 400, bold: 700, bold_italic: 700 };

/** The fonts of one document. */
export class Families {
  private readonly requested: Map<FontRequest, Promise<Family>> = new Map();
  private readonly names: Map<string, FontRequest>;

  constructor(
    private readonly host: Host,
    private readonly resources: Resources,
    namedFonts: ReadonlyMap<string, FontRequest>,
  ) {
    this.names = new Map(namedFonts);
  }

  bundled(name: BundledName): Family {
    const family = (files: Record<FontStyle, string>): Family => ({
      face: (style) => this.resources.bundledFace(files[style]),
      hasBold: true,
    });
    const near = NEAREST[name];
    return { ...family(BUNDLED[name]), nearest: near && { family: family(near.files), skips: near.skips } };
  }

  symbols(): Family[] {
    return SYMBOL_FILES.map((file) => ({ face: () => this.resources.bundledFace(file), hasBold: false }));
  }

  resolve(request: FontRequest): Promise<Family> {
    return memo(this.requested, request, async () =>
      'files' in request ? this.fromFiles(request.files) : this.byName(request.family, request.origin),
    );
  }

  /** A span's font: one that the config named, or else a file or family from a program's transform. */
  named(name: string): Promise<Family> {
    return this.resolve(memo(this.names, name, () => fontNamed(name, {})));
  }

  /** As in Talmudifier, a style with no file takes the one before it. A variable font supplies its own bold. */
  private fromFiles(files: Partial<Record<FontStyle, FontFileRequest>>, atStyleWeight: boolean = false): Family {
    const loaded = new Map<FontStyle, Promise<Face>>();
    const face = (style: FontStyle): Promise<Face> =>
      memo(loaded, style, async () => {
        const file = files[style];
        if (file) return this.load(file, atStyleWeight || style.startsWith('bold') ? WEIGHTS[style] : undefined);
        const upright = style === 'bold' ? files.regular : files.italic;
        if (upright && style.startsWith('bold') && !files.bold) {
          const { wght: _given, ...axes } = upright.axes;
          const [bold, light] = [
            await this.load({ ...upright, axes }, WEIGHTS.bold),
            await this.load(upright, undefined),
          ];
          if (bold !== light) return bold;
        }
        return face(FONT_STYLES[FONT_STYLES.indexOf(style) - 1]);
      });
    return { face, hasBold: files.bold !== undefined };
  }

  private async load({ path, index, axes, origin }: FontFileRequest, weight: number | undefined): Promise<Face> {
    const located = this.host.locate(path, origin.folder);
    if (located === undefined)
      fail('missing-file', `There is no font file ${quote(path, 200)}.`, 'Check the path.', origin);
    const { name, bytes } = this.host.read(located, 'font');
    try {
      return await this.resources.face(bytes, { index, axes, weight });
    } catch (error) {
      if (error instanceof TalmudifierError) throw error;
      const reason = /^its? /.test(String((error as Error).message)) ? (error as Error).message : 'it is damaged';
      return fail(
        'bad-font',
        `${quote(name, 200)} cannot be used as a font: ${reason}.`,
        'Get a whole copy of the font, or name another.',
        origin,
      );
    }
  }

  private async byName(name: string, origin: Origin): Promise<Family> {
    const bundled = BUNDLED_NAMES.find((each) => foldName(each) === foldName(name));
    if (bundled) return this.bundled(bundled);

    const installed = await this.host.installedFaces();
    const faces = installed.filter((face) => foldName(face.family) === foldName(name));
    if (faces.length === 0) {
      const near = nearNames(name, [...BUNDLED_NAMES, ...installed.map((face) => face.family)]).slice(0, 3);
      const meant =
        near.length > 0
          ? `The nearest names are ${near.map((each) => quote(each)).join(', ')}.`
          : 'Check its spelling.';
      const hint = `${meant} A font file can be named instead.`;
      fail('unknown-font', `No font family ${quote(name)} is installed.`, hint, origin);
    }
    const files = FONT_STYLES.map((style) => {
      const distance = (face: InstalledFace): number =>
        (face.italic === style.endsWith('italic') ? 0 : 1e4) +
        1e3 * Math.abs(face.width - 5) +
        Math.abs(face.weight - WEIGHTS[style]);
      const { path, index } = faces.reduce((a, b) => (distance(b) < distance(a) ? b : a));
      return [style, { path, index, axes: {}, origin }];
    });
    return this.fromFiles(Object.fromEntries(files) as Record<FontStyle, FontFileRequest>, true);
  }
}
