export interface LoadedFile {
  /** The name to show in messages. */
  name: string;
  /** Equal for two paths that lead to one file. */
  identity: string;
  /** Where paths written inside this file start from. */
  folder: string;
  bytes: Uint8Array;
}

export interface InstalledFace {
  family: string;
  path: string;
  /** Its place in a font collection. */
  index: number;
  weight: number;
  /** 5 is the normal width (OS/2 usWidthClass). */
  width: number;
  italic: boolean;
}

export type WasmName = 'harfbuzz' | 'harfbuzz-subset';

/** All the input that the core needs. Node and the browser each supply one. */
export interface Host {
  /** The path of a file or folder that exists, tried from `folder` and then from the working folder. */
  locate(path: string, folder: string | undefined): string | undefined;
  /** Reads what `locate` found. The same unchanged font gives the same array, so that it is parsed once. */
  read(located: string, kind: 'text' | 'font'): LoadedFile;
  installedFaces(): Promise<readonly InstalledFace[]>;
  bundledFont(file: string): Promise<Uint8Array>;
  wasm(name: WasmName): Promise<WebAssembly.Module>;
}
