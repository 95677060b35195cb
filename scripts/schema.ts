import * as z from 'zod/mini';
import { isRecord } from '../src/base/collections.js';
import { configSchema } from '../src/config/schema.js';

export const SCHEMA_FILE = 'talmudifier.schema.json';

/** The JSON Schema of talmudifier.json, from the definition that validates it. */
export function schemaText(): string {
  const schema = z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' });
  return `${JSON.stringify({ title: 'talmudifier.json', ...schema }, flattenChoices, 1)}\n`;
}

/** Every key may be null, which zod writes as a choice around a choice. Editors show a flat one better. */
function flattenChoices(_key: string, node: unknown): unknown {
  if (!isRecord(node) || !Array.isArray(node.anyOf)) return node;
  const flat = { ...node };
  const open = ({ description, ...choice }: Record<string, unknown>): unknown[] => {
    flat.description ??= description;
    return Array.isArray(choice.anyOf) ? choice.anyOf.flatMap(open) : [choice];
  };
  return { ...flat, anyOf: node.anyOf.flatMap(open), description: flat.description };
}
