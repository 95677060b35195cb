import { fail } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';

/** These lie beside the built bundle. Each URL is spelled out, since that is how bundlers find files to copy. */
export const ASSET_URLS: Readonly<Record<string, URL>> = {
  'harfbuzz.wasm': new URL('./harfbuzz.wasm', import.meta.url),
  'harfbuzz-subset.wasm': new URL('./harfbuzz-subset.wasm', import.meta.url),
  'AveriaSerifLibre-Bold.ttf': new URL('./fonts/AveriaSerifLibre-Bold.ttf', import.meta.url),
  'AveriaSerifLibre-BoldItalic.ttf': new URL('./fonts/AveriaSerifLibre-BoldItalic.ttf', import.meta.url),
  'AveriaSerifLibre-Italic.ttf': new URL('./fonts/AveriaSerifLibre-Italic.ttf', import.meta.url),
  'AveriaSerifLibre-Regular.ttf': new URL('./fonts/AveriaSerifLibre-Regular.ttf', import.meta.url),
  'EBGaramond-Bold.ttf': new URL('./fonts/EBGaramond-Bold.ttf', import.meta.url),
  'EBGaramond-BoldItalic.ttf': new URL('./fonts/EBGaramond-BoldItalic.ttf', import.meta.url),
  'EBGaramond-Italic.ttf': new URL('./fonts/EBGaramond-Italic.ttf', import.meta.url),
  'EBGaramond-Regular.ttf': new URL('./fonts/EBGaramond-Regular.ttf', import.meta.url),
  'EzraSIL-Regular.ttf': new URL('./fonts/EzraSIL-Regular.ttf', import.meta.url),
  'FrankRuhlLibre-ExtraBold.ttf': new URL('./fonts/FrankRuhlLibre-ExtraBold.ttf', import.meta.url),
  'FrankRuhlLibre-Medium.ttf': new URL('./fonts/FrankRuhlLibre-Medium.ttf', import.meta.url),
  'GentiumBookBasic-Italic.ttf': new URL('./fonts/GentiumBookBasic-Italic.ttf', import.meta.url),
  'GentiumBookBasic-Regular.ttf': new URL('./fonts/GentiumBookBasic-Regular.ttf', import.meta.url),
  'IMFellFrenchCanon-Italic.ttf': new URL('./fonts/IMFellFrenchCanon-Italic.ttf', import.meta.url),
  'IMFellFrenchCanon-Regular.ttf': new URL('./fonts/IMFellFrenchCanon-Regular.ttf', import.meta.url),
  'NotoRashiHebrew-Bold.ttf': new URL('./fonts/NotoRashiHebrew-Bold.ttf', import.meta.url),
  'NotoRashiHebrew-Regular.ttf': new URL('./fonts/NotoRashiHebrew-Regular.ttf', import.meta.url),
  'NotoSansSymbols-Regular.ttf': new URL('./fonts/NotoSansSymbols-Regular.ttf', import.meta.url),
  'NotoSansSymbols2-Regular.ttf': new URL('./fonts/NotoSansSymbols2-Regular.ttf', import.meta.url),
  'NotoSerifHebrew-Bold.ttf': new URL('./fonts/NotoSerifHebrew-Bold.ttf', import.meta.url),
  'NotoSerifHebrew-Regular.ttf': new URL('./fonts/NotoSerifHebrew-Regular.ttf', import.meta.url),
};

async function download(name: string): Promise<ArrayBuffer> {
  const url = ASSET_URLS[name];
  const response = await fetch(url).catch(() => undefined);
  // A development server answers a wrong path with its index page.
  if (response?.ok && !response.headers.get('content-type')?.includes('html')) return response.arrayBuffer();
  return fail('missing-asset', `Cannot load ${url.href}.`, 'Serve all of dist/web, or let a bundler copy its files.');
}

export const assets: Pick<Host, 'wasm' | 'bundledFont'> = {
  bundledFont: async (file) => new Uint8Array(await download(file)),
  wasm: async (name) => WebAssembly.compile(await download(`${name}.wasm`)),
};
