/** A place in a user's file. Lines and columns count from 1. */
export interface SourcePosition {
  file?: string;
  line?: number;
  column?: number;
}

/** A warning or an error. `code` is stable; `message` and `hint` are for people. */
export interface Diagnostic extends SourcePosition {
  code: string;
  message: string;
  hint: string;
}

/** The one error that the library throws for a fault in its input, and for a cancelled run. */
export class TalmudifierError extends Error {
  override readonly name: string = 'TalmudifierError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((each) => `${formatPlace(each)}${each.message} ${each.hint}`).join('\n'));
    this.diagnostics = diagnostics;
  }
}

/** Of the warnings with one code and `subject`, a run gives only the first, whichever thread meets them. */
export type Warn = (diagnostic: Diagnostic, subject?: string) => void;

export function diagnostic(code: string, message: string, hint: string, place: SourcePosition = {}): Diagnostic {
  const result: Diagnostic = { code, message, hint };
  if (place.file !== undefined) result.file = place.file;
  if (place.line !== undefined) result.line = place.line;
  if (place.column !== undefined) result.column = place.column;
  return result;
}

export function fail(code: string, message: string, hint: string, place?: SourcePosition): never {
  throw new TalmudifierError([diagnostic(code, message, hint, place)]);
}

/** For those who must go on after any error, such as a preview. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof TalmudifierError) return error.diagnostics;
  return [diagnostic('internal-error', `Something went wrong: ${String(error)}.`, 'Please report it, with the input.')];
}

export function failIfAny(faults: readonly Diagnostic[]): void {
  if (faults.length > 0) throw new TalmudifierError(faults);
}

/** Runs every step, in order, so that the faults of all of them are reported together. */
export async function gather<T>(steps: readonly (() => T | Promise<T>)[]): Promise<T[]> {
  const results: T[] = [];
  const faults = new Map<string, Diagnostic>();
  for (const step of steps) {
    try {
      results.push(await step());
    } catch (error) {
      if (!(error instanceof TalmudifierError)) throw error;
      for (const fault of error.diagnostics) faults.set(formatPlace(fault) + fault.message, fault);
    }
  }
  failIfAny([...faults.values()]);
  return results;
}

/** `file:line:column: `, or as much of it as is known. */
export function formatPlace({ file, line, column }: SourcePosition): string {
  const parts = [file, line, line === undefined ? undefined : column].filter((part) => part !== undefined);
  return parts.length > 0 ? `${parts.join(':')}: ` : '';
}

/** A user's text for a message: quoted, on one line, and short. */
export function quote(text: string, most: number = 60): string {
  const shown = text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return `"${shown.replace(/\p{Cc}+/gu, ' ')}"`;
}

export function countLines(text: string, end: number = text.length): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
