import { memo } from '../../base/collections.js';
import { fail, type Warn } from '../../base/diagnostics.js';
import type { MarkSettings } from '../../config/settings.js';
import type { ImportedDocument, ImportedNote } from '../imported/document.js';
import { Reporter } from '../imported/reporter.js';
import { childOf, childrenOf, type Element } from '../imported/tree.js';
import type { NoteKind } from '../source.js';
import type { WordContext } from './context.js';
import { Numbering } from './numbering.js';
import { Package, type Part } from './package.js';
import { resolvedComments } from './resolved.js';
import { StoryReader } from './story.js';
import { Styles, valueOf } from './styles.js';
import { failDamaged, failEncrypted } from './zip.js';

/** The first byte of the container in which Word keeps an encrypted file. */
const COMPOUND_FILE = 0xd0;

export function readWord(bytes: Uint8Array, file: string, warn: Warn): ImportedDocument {
  if (bytes[0] === COMPOUND_FILE && bytes[1] === 0xcf) failEncrypted(file);
  if (bytes.length === 0) failDamaged(file, 'it is empty');
  const archive = new Package(bytes, file);
  const main = archive.main();
  if (main?.root.name !== 'w:document') {
    if (main?.root.name.endsWith(':document')) failDamaged(file, "its text is not in Word's form");
    const kind = main ? 'an Office file, but no Word document' : 'a ZIP archive with no Word document in it';
    return fail('not-text', `This file is ${kind}.`, 'Save or export its text as .docx or Markdown.', { file });
  }
  const styles = new Styles(archive.related(main, 'styles')?.root);
  const report = new Reporter(file, warn);
  const waiting = new Map<string, () => ImportedNote>();
  const stores = new Map<NoteKind, { part: Part | undefined; byId: Map<string | undefined, Element> }>();
  const states = archive.related(main, 'commentsExtended');
  const resolved = resolvedComments(states && archive.related(main, 'comments')?.root, states?.root);
  const leftOut = new Map<string | undefined, number>();
  const context: WordContext = {
    archive,
    styles,
    report,
    numbering: new Numbering(archive.related(main, 'numbering')?.root, styles),
    anchor(kind, number, line, ownMark) {
      if (kind === 'comments' && resolved.has(number)) return void leftOut.set(number, line);
      const { part, byId } = memo(stores, kind, () => {
        const found = archive.related(main, kind);
        return { part: found, byId: new Map(childrenOf(found?.root).map((each) => [each.attributes.id, each])) };
      });
      const element = byId.get(number);
      // No id that is typed in Markdown has a space, and none from another file has this name.
      const id = `${file} ${kind} ${number}`;
      if (!part || !element)
        report.unsupported(line, `One of the ${kind} has a mark here, but is not in the file.`, 'Write it again.');
      if (!part || !element || waiting.has(id)) return undefined;
      waiting.set(id, () => ({
        kind,
        passages: new StoryReader(context, part, line).readNote(element, ownMark),
      }));
      return { kind: 'anchor', id, line };
    },
  };
  const content = childOf(main.root, 'w:body');
  const body = new StoryReader(context, main).read(content);
  const notes = new Map<string, ImportedNote>();
  // Reading a note may add the notes on it.
  for (const [id, read] of waiting) notes.set(id, read());
  if (leftOut.size > 0) {
    const [line] = leftOut.values();
    const subject = leftOut.size === 1 ? 'One comment is' : `${leftOut.size} comments are`;
    report.unsupported(line, `${subject} marked as resolved, and left out.`, 'Reopen any that should be printed.');
  }
  const marksOf = (name: string): MarkSettings['kind'] => {
    const format = valueOf(content, 'w:sectPr', name, 'w:numFmt') ?? '';
    return format.startsWith('hebrew') ? 'hebrew' : format === 'chicago' ? 'symbols' : 'numbers';
  };
  return { file, body, notes, marks: { footnotes: marksOf('w:footnotePr'), endnotes: marksOf('w:endnotePr') } };
}
