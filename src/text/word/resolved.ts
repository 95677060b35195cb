import { childrenOf, type Element, findAll } from '../imported/tree.js';
import { isOn } from './styles.js';

/** The ids of the comments marked as done, and of the replies to them. Word tells a comment by its last paragraph. */
export function resolvedComments(comments: Element | undefined, states: Element | undefined): Set<string | undefined> {
  const all = childrenOf(states).map(({ attributes }) => attributes);
  const done = new Set(all.flatMap(({ paraId, done: val = '0' }) => (paraId && isOn({ val }) ? paraId : [])));
  for (const { paraId, paraIdParent = '' } of all) if (paraId && done.has(paraIdParent)) done.add(paraId);
  const isDone = (comment: Element): boolean =>
    findAll(comment, ['w:p']).some(({ attributes: { paraId = '' } }) => done.has(paraId));
  return new Set(
    childrenOf(comments)
      .filter(isDone)
      .map(({ attributes }) => attributes.id),
  );
}
