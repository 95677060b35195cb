/** A word of the source at which a lemma may begin, and how much speaks for it. */
export interface Candidate {
  position: number;
  weight: number;
}

interface Link {
  lemma: number;
  candidate: Candidate;
  total: number;
  previous: Link | undefined;
}

/** Where the words come twice, two comments on them more likely have one each. */
const SHARED_PLACE = 0.98;

/** At most one candidate for each lemma, none before that of an earlier lemma, with the greatest weight in all. */
export function heaviestChain(
  candidates: readonly (readonly Candidate[])[],
  positions: number,
): (Candidate | undefined)[] {
  // A Fenwick tree of the best chains, by where they end.
  const tree = new Array<Link | undefined>(positions + 1).fill(undefined);
  const endingAt = new Map<number, Link | undefined>();
  const bestBefore = (position: number): Link | undefined => {
    let best: Link | undefined;
    for (let node = position; node > 0; node -= node & -node) best = better(best, tree[node]);
    return best;
  };
  candidates.forEach((own, lemma) => {
    const links = own.map((candidate): Link => {
      const after = (previous: Link | undefined, share: number): Link => ({
        lemma,
        candidate,
        total: (previous?.total ?? 0) + share * candidate.weight,
        previous,
      });
      const apart = after(bestBefore(candidate.position), 1);
      const shared = after(endingAt.get(candidate.position), SHARED_PLACE);
      return shared.total > apart.total ? shared : apart;
    });
    for (const link of links) {
      const { position } = link.candidate;
      endingAt.set(position, better(endingAt.get(position), link));
      for (let node = position + 1; node <= positions; node += node & -node) tree[node] = better(tree[node], link);
    }
  });
  const chosen = candidates.map((): Candidate | undefined => undefined);
  for (let link = bestBefore(positions); link; link = link.previous) chosen[link.lemma] = link.candidate;
  return chosen;
}

/** Of equals, the one that ends sooner. */
function better(a: Link | undefined, b: Link | undefined): Link | undefined {
  if (!a || !b) return a ?? b;
  return b.total > a.total || (b.total === a.total && b.candidate.position < a.candidate.position) ? b : a;
}
