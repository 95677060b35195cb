import * as z from 'zod/mini';
import { isRecord } from '../base/collections.js';
import { diagnostic, type Diagnostic, fail, failIfAny, type Warn } from '../base/diagnostics.js';
import type { JsonDocument, KeyPath } from '../base/json.js';
import { LIMITS } from '../base/limits.js';
import { nearest, nearNames } from '../base/suggest.js';
import { type CheckedConfig, configSchema } from './schema.js';

type Issue = z.core.$ZodIssue;

const SOURCE_KINDS: readonly string[] = ['Files', 'Text', 'File'];
const MOST_FAULTS = 100;

export function formatKeyPath(path: KeyPath): string {
  const text = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  return text.replace(/^\./, '') || 'The config';
}

/** Checks one config, and reports all its faults together. */
export function validateConfig({ value, placeOf }: JsonDocument, warn: Warn): CheckedConfig {
  const config = copyConfig(value, undefined, 0);
  const result = z.safeParse(configSchema, config, { reportInput: true });
  if (result.success) return result.data;

  const faults: Diagnostic[] = [];
  for (const issue of result.error.issues.flatMap(openUnions).slice(0, MOST_FAULTS)) {
    const path = issue.path as KeyPath;
    if (issue.code !== 'unrecognized_keys') {
      const message = `${formatKeyPath(path)} cannot be ${describe(issue.input)}.`;
      faults.push(diagnostic('bad-value', message, `Write ${expectation(issue)}.`, placeOf(path)));
      continue;
    }
    const known = issue.message.split(', ');
    const holder = path.reduce((node, key) => (node as Record<string, unknown>)[key], config) as object;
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
      if (typo) faults.push(report);
      else warn(report);
    });
  }
  failIfAny(faults);
  return validateConfig({ value: config, placeOf }, warn);
}

/** A copy that may be changed, with the kinds of source text in their usual letter case. */
function copyConfig(value: unknown, parentKey: string | undefined, depth: number): unknown {
  if (depth > LIMITS.nesting) {
    fail('too-deep', `The config is nested more than ${LIMITS.nesting} deep.`, 'Check that it does not hold itself.');
  }
  if (Array.isArray(value)) return value.map((each) => copyConfig(each, undefined, depth + 1));
  if (!isRecord(value)) return value;
  const usualKey = (key: string): string =>
    (parentKey === 'source_text' && SOURCE_KINDS.find((kind) => kind.toLowerCase() === key.toLowerCase())) || key;
  const entries = Object.entries(value).filter(([key]) => key !== '__proto__');
  return Object.fromEntries(entries.map(([key, each]) => [usualKey(key), copyConfig(each, key, depth + 1)]));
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
