import { Memory } from '../base/memory.js';
import type { Job } from './load.js';
import { type Platform, typeset, type Typeset } from './typeset.js';

/** Sets one document again and again, a run at a time. Its texts and settings may change, but not its other files. */
export class Retypesetter {
  private readonly memory: Memory = new Memory();

  /** Whether the last run, even one that failed, may differ from a fresh one. */
  get isDraft(): boolean {
    return this.memory.isDraft;
  }

  /** The pages up to an index, as quickly as they can be had. Those of the contents may be missing. */
  draft(platform: Platform, job: Job, lastWanted: number): Promise<Typeset> {
    return this.run(platform, job, lastWanted);
  }

  /** What a fresh run gives, but for the ids of its fonts. */
  finish(platform: Platform, job: Job, signal?: AbortSignal): Promise<Typeset> {
    return this.run(platform, job, undefined, signal);
  }

  private async run(platform: Platform, job: Job, lastWanted?: number, signal?: AbortSignal): Promise<Typeset> {
    const { memory } = this;
    [memory.lastWanted, memory.isDraft] = [lastWanted, false];
    const result = await typeset({ ...platform, memory }, job, { signal });
    if (!memory.isDraft) memory.age();
    return result;
  }
}
