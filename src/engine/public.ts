// What both entry points export, besides their own functions. All of it is a promise to users.
export { type Diagnostic, TalmudifierError } from '../base/diagnostics.js';
export type { Config } from '../config/schema.js';
export type { Layout, LayoutLine, LayoutNote, LayoutPage } from '../layout/json.js';
export type { Inline, Paragraph, Span, SpanStyle, Texts } from '../text/model.js';
export type { Daf } from './daf.js';
export type { Progress, SefariaRequest } from './options.js';
