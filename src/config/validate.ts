import * as z from 'zod/mini';
import { isRecord } from '../base/collections.js';
import { diagnostic, type Diagnostic, fail, failIfAny, type Warn } from '../base/diagnostics.js';
import type { JsonDocument, KeyPath } from '../base/json.js';
import { LIMITS } from '../base/limits.js';
import { isUsual } from '../base/places.js';
import { nearest, nearNames } from '../base/suggest.js';
import { type CheckedConfig, configSchema } from './schema.js';
import { Length } from './values.js';

type Issue = z.core.$ZodIssue;

const SOURCE_KINDS: readonly string[] = ['Files', 'Text', 'File'];
const MOST_FAULTS = 100;
/** Stands for a text named `__proto__` while zod, which drops that key, has the config. */
const PROTO = '__proto__\u200b';

export interface Validated {
  config: CheckedConfig;
  /** Faults in the font or column of a further text. They count only if something declares it. */
  faultsIfDeclared: { name: string; fault: Diagnostic }[];
}

export function formatKeyPath(path: KeyPath): string {
  const text = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  return text.replace(/^\./, '') || 'The config';
}

/** Checks one config, and reports all its faults together. */
export function validateConfig({ value, placeOf }: JsonDocument, warn: Warn): Validated {
  const config = copyConfig(value, []);
  const result = z.safeParse(configSchema, config, { reportInput: true });
  if (result.success) return { config: asGiven(result.data, config) as CheckedConfig, faultsIfDeclared: [] };

  const faults: Diagnostic[] = [];
  const faultsIfDeclared: Validated['faultsIfDeclared'] = [];
  const emptied: KeyPath[] = [];
  const add = (path: KeyPath, fault: Diagnostic): void => {
    const [section, name] = [path[0], String(path[1])];
    const isFurther = (section === 'fonts' || section === 'columns') && path.length > 1 && !isUsual(name);
    if (!isFurther || valueAt(config, ['columns', name, 'place']) != null) faults.push(fault);
    else {
      faultsIfDeclared.push({ name: name === PROTO ? '__proto__' : name, fault });
      emptied.push([section, name]);
    }
  };
  for (const issue of result.error.issues.flatMap(openUnions).slice(0, MOST_FAULTS)) {
    const path = issue.path as KeyPath;
    if (issue.code !== 'unrecognized_keys') {
      const message = `${formatKeyPath(path)} cannot be ${describe(issue.input)}.`;
      add(path, diagnostic('bad-value', message, `Write ${expectation(issue)}.`, placeOf(path)));
      continue;
    }
    const known = issue.message.split(', ');
    const holder = valueAt(config, path) as object;
    issue.keys.forEach((key, index) => {
      Reflect.deleteProperty(holder, key);
      if (index >= MOST_FAULTS) return;
      const near = nearNames(key, known);
      const [typo] = nearest(key, near, key.length > 4 ? 2 : 1);
      const isColumnFont = path.length === 2 && path[0] === 'columns' && /^fonts?$/i.test(key);
      const meant = typo ?? near[0];
      const usual = meant ? `Did you mean "${meant}"?` : `The keys here are ${known.join(', ')}.`;
      const hint = isColumnFont ? `Name it as fonts.${path[1]}.` : usual;
      const message = `${formatKeyPath([...path, key])} is not a setting${typo ? '' : ', and is ignored'}.`;
      const report = diagnostic('unknown-key', message, hint, placeOf([...path, key]));
      // Talmudifier ignores keys it does not know, so only a plain misspelling stops the run.
      if (typo) add(path, report);
      else warn(report);
    });
  }
  failIfAny(faults);
  for (const [section, name] of emptied) Reflect.set(valueAt(config, [section]) as object, name, {});
  const rest = validateConfig({ value: config, placeOf }, warn);
  return { config: rest.config, faultsIfDeclared: [...faultsIfDeclared, ...rest.faultsIfDeclared] };
}

export function valueAt(config: unknown, path: KeyPath): unknown {
  return path.reduce((node, key) => (node as Record<string, unknown> | undefined)?.[key], config);
}

/** An object with no prototype, in which a text may have any name. */
export function sectionOf<T>(entries: Iterable<readonly [string, T]>): Record<string, T> {
  return Object.setPrototypeOf(Object.fromEntries(entries), null) as Record<string, T>;
}

export function isSection(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Length);
}

/** Whether the keys here are the names of texts. */
export function holdsTexts(path: KeyPath): boolean {
  if (path.length === 1) return path[0] === 'fonts' || path[0] === 'columns';
  return path.length === (path[0] === 'chapters' ? 4 : 2) && path.at(-2) === 'source_text';
}

/** A copy that may be changed, with the kinds of source text in their usual letter case. */
function copyConfig(value: unknown, path: KeyPath): unknown {
  if (path.length > LIMITS.nesting) {
    fail('too-deep', `The config is nested more than ${LIMITS.nesting} deep.`, 'Check that it does not hold itself.');
  }
  if (Array.isArray(value)) return value.map((each, index) => copyConfig(each, [...path, index]));
  if (!isRecord(value)) return value;
  const usualKey = (key: string): string => {
    if (key === '__proto__') return PROTO;
    return (
      (holdsTexts([...path, key]) &&
        path.length > 0 &&
        SOURCE_KINDS.find((kind) => kind.toLowerCase() === key.toLowerCase())) ||
      key
    );
  };
  const entries = Object.entries(value).filter(([key]) => key !== '__proto__' || holdsTexts(path));
  return Object.fromEntries(entries.map(([key, each]) => [usualKey(key), copyConfig(each, [...path, key])]));
}

/** Puts checked keys back in the user's order, which is the order of the texts. */
function asGiven(checked: unknown, given: unknown): unknown {
  if (Array.isArray(checked)) return checked.map((each, index) => asGiven(each, (given as unknown[])[index]));
  if (!isSection(checked) || !isRecord(given)) return checked;
  return sectionOf(
    Object.keys(given).map((key) => [key === PROTO ? '__proto__' : key, asGiven(checked[key], given[key])]),
  );
}

/** Where a value may be a string or an object and is an object, its faults are those of the object. */
function openUnions(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const inner = issue.errors.find((branch) =>
    branch.every((each) => each.path.length > 0 || each.code === 'unrecognized_keys'),
  );
  return inner?.flatMap((each) => openUnions({ ...each, path: [...issue.path, ...each.path] })) ?? [issue];
}

function expectation(issue: Issue): string {
  if (issue.code === 'invalid_union') return issue.errors.map(([first]) => expectation(first)).join(', or ');
  if (issue.code !== 'invalid_type') return issue.message;
  if (issue.expected === 'array') return 'a list in [ ]';
  return issue.expected === 'object' ? `an object in { } with any of ${issue.message}` : 'an object in { }';
}

function describe(input: unknown): string {
  const text = typeof input === 'object' || typeof input === 'string' ? safeJson(input) : String(input);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function safeJson(input: unknown): string {
  return JSON.stringify(input, (_key, each: unknown) => (typeof each === 'bigint' ? String(each) : each));
}
