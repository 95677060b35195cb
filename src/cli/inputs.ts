import { existsSync } from 'node:fs';
import { encodingName } from '../base/decode.js';
import type { Warn } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import { type ConfigSource, fileSource, objectSource } from '../config/layers.js';
import type { Config } from '../config/schema.js';
import type { Job } from '../engine/load.js';

/** The flags that say what to typeset. */
export interface InputFlags {
  file?: string;
  talmudifier?: string;
  left?: string;
  center?: string;
  right?: string;
  title?: string;
  style?: string;
  paper?: string;
  landscape?: boolean;
  fit?: boolean;
  justification?: string;
  breaker?: string;
  encoding?: string;
  notes?: boolean;
  chapter?: number;
  log?: boolean;
  text?: string;
  inner?: string;
  outer?: string;
  add?: string[];
  beside?: string[];
  foot?: string[];
  margin?: string[];
  range?: string;
  flow?: boolean;
}

export const DEFAULT_CONFIG = 'talmudifier.json';

function isConfigFile(file: string | undefined): boolean {
  return /\.jsonc?$/i.test(file ?? '');
}

export function hasInputs({ file, talmudifier, left, center, right, text }: InputFlags): boolean {
  return [file, talmudifier, left, center, right, text].some((flag) => flag !== undefined);
}

/** Flags lie over the config. Only with no input at all is ./talmudifier.json read. */
export function jobFor(host: Host, flags: InputFlags): Job {
  const { left, center, right, text, inner, outer, add, beside, foot, margin, range, flow } = flags;
  const markdown = isConfigFile(flags.file) ? undefined : flags.file;
  const configFile =
    flags.talmudifier ?? (isConfigFile(flags.file) ? flags.file : hasInputs(flags) ? undefined : DEFAULT_CONFIG);
  const hasParts = [left, center, right].some((flag) => flag !== undefined);
  const overrides: Config = {
    source_text:
      markdown !== undefined ? { File: markdown } : hasParts ? { Files: { left, center, right } } : undefined,
    sefaria: text === undefined && (range ?? flow) !== undefined ? { range, flow } : undefined,
    title: flags.title,
    style: flags.style,
    page: {
      paper_size: flags.paper,
      orientation: flags.landscape === undefined ? undefined : flags.landscape ? 'landscape' : 'portrait',
      fit: flags.fit,
    },
    justification: flags.justification,
    breaker: flags.breaker,
    encoding: flags.encoding,
    notes: { show: flags.notes },
    log: flags.log,
  };
  const configs = (warn: Warn): ConfigSource[] => [
    ...(configFile === undefined ? [] : [fileSource(host, configFile, {}, warn, encodingName(flags.encoding ?? ''))]),
    objectSource(overrides),
  ];
  return {
    configs,
    sefaria: text === undefined ? undefined : { text, inner, outer, add, beside, foot, margin, range, flow },
  };
}

/** Why these flags cannot go together, if they cannot. */
export function inputConflict(flags: InputFlags): string | undefined {
  const hasParts = [flags.left, flags.center, flags.right].some((flag) => flag !== undefined);
  const hasMarkdown = flags.file !== undefined && !isConfigFile(flags.file);
  if (hasMarkdown && hasParts) return 'Give either one file or --left, --center and --right, not both.';
  if (isConfigFile(flags.file) && flags.talmudifier !== undefined) return 'Give one config.';
  if (flags.text !== undefined && (hasMarkdown || hasParts)) return 'Give either Sefaria files or Markdown, not both.';
  if (flags.text !== undefined && flags.chapter !== undefined)
    return 'Choose the chapters of a Sefaria text with --range.';
  // A config may name the text that --range and --flow apply to.
  const readsConfig = !hasMarkdown && !hasParts && (hasInputs(flags) || existsSync(DEFAULT_CONFIG));
  const { inner, outer, add, beside, foot, margin, range, flow } = flags;
  const needText = [inner, outer, add, beside, foot, margin, ...(readsConfig ? [] : [range, flow])];
  if (flags.text === undefined && needText.some((flag) => flag !== undefined)) {
    return '--inner, --outer, --add, --beside, --foot, --margin, --range and --flow need --text.';
  }
  if (flags.chapter !== undefined && !(Number.isInteger(flags.chapter) && flags.chapter > 0))
    return '--chapter takes a number from 1.';
  return undefined;
}
