import { expect, test } from 'vitest';
import { parseJson } from '../src/base/json.js';

test.each(['```json\n{}\n```\n', '\n~~~\r\n{}\r\n~~~'])('names the code fence around %j', (source) => {
  expect(() => parseJson(source, 'daf.json')).toThrow(/Markdown code fence/);
});

test('reads a fence inside a string as text', () => {
  expect(parseJson('{ "title": "```" }', 'daf.json').value).toEqual({ title: '```' });
});
