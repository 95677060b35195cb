type Exports = Record<string, (...values: number[]) => number>;

const WASM_PAGE = 65_536;

/**
 * An instance of one of harfbuzzjs's modules. Each font has its own, so nothing is ever freed by hand:
 * the memory goes when the font does, and a damaged font can spoil no other.
 */
export class WasmInstance {
  readonly call: Exports;
  private readonly memory: WebAssembly.Memory;

  constructor(module: WebAssembly.Module) {
    const abort = (): never => {
      throw new Error('HarfBuzz could not go on');
    };
    const grow = (size: number): number => {
      this.memory.grow(Math.ceil(((size >>> 0) * 1.25 - this.memory.buffer.byteLength) / WASM_PAGE));
      return 1;
    };
    const { exports } = new WebAssembly.Instance(module, {
      wasi_snapshot_preview1: { proc_exit: abort },
      env: {
        emscripten_resize_heap: grow,
        _abort_js: abort,
        _setitimer_js: abort,
        _emscripten_runtime_keepalive_clear: abort,
      },
    });
    this.call = exports as Exports;
    this.memory = exports.memory as WebAssembly.Memory;
    (this.call.__wasm_call_ctors ?? this.call._initialize)();
  }

  /** Valid until the next call, which may move the memory. */
  get heap(): ArrayBuffer {
    return this.memory.buffer;
  }

  copyIn(bytes: Uint8Array): number {
    const pointer = this.call.malloc(bytes.length + 1);
    const target = new Uint8Array(this.heap, pointer, bytes.length + 1);
    target.set(bytes);
    target[bytes.length] = 0;
    return pointer;
  }

  openFace(bytes: Uint8Array): number {
    const writable = 2;
    return this.call.hb_face_create(this.call.hb_blob_create(this.copyIn(bytes), bytes.length, writable, 0, 0), 0);
  }
}

export function tagNumber(tag: string): number {
  return [...tag.padEnd(4)].slice(0, 4).reduce((number, letter) => (number << 8) | letter.charCodeAt(0), 0);
}

export function tagText(tag: number): string {
  return String.fromCharCode(tag >>> 24, (tag >>> 16) & 255, (tag >>> 8) & 255, tag & 255);
}
