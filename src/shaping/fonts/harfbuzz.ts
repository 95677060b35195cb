import { tagNumber, tagText, WasmInstance } from './wasm.js';

/** `glyphs` has GLYPH_FIELDS numbers for each glyph, left to right, in font units. */
export interface Shaped {
  glyphs: readonly number[];
  advance: number;
}

export const GLYPH = { id: 0, cluster: 1, advance: 2, x: 3, y: 4 } as const;
export const GLYPH_FIELDS = 5;

export interface ShapingPlan {
  /** OpenType tags, as XeTeX takes them. */
  script: string;
  language: string | undefined;
  rightToLeft: boolean;
  features: readonly string[];
}

/** The most UTF-16 units in one run; longer words are divided. */
export const LONGEST_RUN = 256;

const [LEFT_TO_RIGHT, RIGHT_TO_LEFT] = [4, 5];
/** Each mark keeps its own cluster, so that the PDF can say which character a glyph stands for. */
const CLUSTER_BY_CHARACTER = 1;
const FEATURE_BYTES = 16;
/** hb_glyph_info_t and hb_glyph_position_t are both five 32-bit words. */
const RECORD_WORDS = 5;

export class HarfBuzzFont {
  private readonly wasm: WasmInstance;
  private readonly font: number;
  private readonly buffer: number;
  private readonly scratch: number;
  private words: Int32Array = new Int32Array();
  private units: Uint16Array = new Uint16Array();

  constructor(module: WebAssembly.Module, bytes: Uint8Array) {
    this.wasm = new WasmInstance(module);
    const { call } = this.wasm;
    this.font = call.hb_font_create(this.wasm.openFace(bytes));
    this.buffer = call.hb_buffer_create();
    this.scratch = call.malloc(2 * LONGEST_RUN);
    call.hb_buffer_set_cluster_level(this.buffer, CLUSTER_BY_CHARACTER);
  }

  /** 0 if the font lacks the character. */
  glyphOf(codePoint: number): number {
    return this.wasm.call.hb_font_get_nominal_glyph(this.font, codePoint, this.scratch) ? this.readScratch(0) : 0;
  }

  advanceOf(glyph: number): number {
    return this.wasm.call.hb_font_get_glyph_h_advance(this.font, glyph);
  }

  /** The top and bottom of a glyph's ink, upward from the baseline. */
  inkOf(glyph: number): [top: number, bottom: number] {
    if (!this.wasm.call.hb_font_get_glyph_extents(this.font, glyph, this.scratch)) return [0, 0];
    return [this.readScratch(1), this.readScratch(1) + this.readScratch(3)];
  }

  openTypeLanguage(bcp47: string): string | undefined {
    const { call } = this.wasm;
    this.refreshViews();
    this.words.set([0, 1], this.scratch / 4);
    const language = call.hb_language_from_string(this.copyText(bcp47), -1);
    call.hb_ot_tags_from_script_and_language(
      0,
      language,
      this.scratch,
      this.scratch + 8,
      this.scratch + 4,
      this.scratch + 12,
    );
    return this.readScratch(1) > 0 ? tagText(this.readScratch(3)).trim() : undefined;
  }

  shaperFor(plan: ShapingPlan): (text: string) => Shaped {
    const { call } = this.wasm;
    const { buffer, font, scratch } = this;
    const script = call.hb_ot_tag_to_script(tagNumber(plan.script));
    const language = plan.language ? call.hb_ot_tag_to_language(tagNumber(plan.language)) : 0;
    const features = call.malloc(FEATURE_BYTES * plan.features.length + 1);
    plan.features.forEach((feature, index) =>
      call.hb_feature_from_string(this.copyText(feature), -1, features + FEATURE_BYTES * index),
    );

    return (text) => {
      this.refreshViews();
      for (let at = 0; at < text.length; at++) this.units[scratch / 2 + at] = text.charCodeAt(at);
      call.hb_buffer_clear_contents(buffer);
      call.hb_buffer_add_utf16(buffer, scratch, text.length, 0, text.length);
      call.hb_buffer_set_direction(buffer, plan.rightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
      call.hb_buffer_set_script(buffer, script);
      call.hb_buffer_set_language(buffer, language);
      call.hb_shape(font, buffer, features, plan.features.length);
      return this.readBuffer();
    };
  }

  private readBuffer(): Shaped {
    const { call } = this.wasm;
    const count = call.hb_buffer_get_length(this.buffer);
    let info = call.hb_buffer_get_glyph_infos(this.buffer, 0) / 4;
    let position = call.hb_buffer_get_glyph_positions(this.buffer, 0) / 4;
    this.refreshViews();
    const { words } = this;
    const glyphs = new Array<number>(count * GLYPH_FIELDS);
    let advance = 0;
    for (let at = 0; at < glyphs.length; at += GLYPH_FIELDS, info += RECORD_WORDS, position += RECORD_WORDS) {
      glyphs[at + GLYPH.id] = words[info];
      glyphs[at + GLYPH.cluster] = words[info + 2];
      glyphs[at + GLYPH.advance] = words[position];
      glyphs[at + GLYPH.x] = words[position + 2];
      glyphs[at + GLYPH.y] = words[position + 3];
      advance += words[position];
    }
    return { glyphs, advance };
  }

  private copyText(text: string): number {
    return this.wasm.copyIn(new TextEncoder().encode(text));
  }

  private readScratch(word: number): number {
    this.refreshViews();
    return this.words[this.scratch / 4 + word];
  }

  /** Growing the memory empties the old views. */
  private refreshViews(): void {
    if (this.words.length > 0) return;
    this.words = new Int32Array(this.wasm.heap);
    this.units = new Uint16Array(this.wasm.heap);
  }
}

/** A static font from a variable one, since neither PDF nor XeTeX can vary. Unnamed axes take their defaults. */
export function instantiate(
  subsetter: WebAssembly.Module,
  bytes: Uint8Array,
  axes: Readonly<Record<string, number>>,
): Uint8Array {
  const downgradeCff2 = 0x4000;
  const wasm = new WasmInstance(subsetter);
  const { call } = wasm;
  const face = wasm.openFace(bytes);
  const input = call.hb_subset_input_create_or_fail();
  call.hb_subset_input_keep_everything(input);
  call.hb_subset_input_set_flags(input, call.hb_subset_input_get_flags(input) | downgradeCff2);
  call.hb_subset_input_pin_all_axes_to_default(input, face);
  for (const [tag, value] of Object.entries(axes))
    call.hb_subset_input_pin_axis_location(input, face, tagNumber(tag), value);
  const result = call.hb_subset_or_fail(face, input);
  if (!result) throw new Error('its variations cannot be applied');
  const blob = call.hb_face_reference_blob(result);
  const [data, length] = [call.hb_blob_get_data(blob, 0), call.hb_blob_get_length(blob)];
  return new Uint8Array(wasm.heap.slice(data, data + length));
}
