import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';

export type Command = readonly [program: string, ...words: string[]];

export interface ProcessCost {
  ms: number;
  megabytes: number;
}

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Median times of whole processes, which take turns so that a busy moment falls on all alike. */
export async function raceProcesses<Name extends string>(
  commands: Record<Name, Command>,
  rounds: number,
): Promise<Record<Name, ProcessCost>> {
  const entries = Object.entries<Command>(commands).map(([name, command]) => ({
    name,
    command,
    times: [] as number[],
  }));
  // Sampling memory takes time, so it has a round of its own, which also fills the disk cache.
  const peaks: number[] = [];
  for (const { command } of entries) peaks.push((await run(command, true)).megabytes);
  for (let round = 0; round < rounds; round++) {
    for (const { command, times } of entries) times.push((await run(command)).ms);
  }
  const costs = entries.map(({ name, times }, index) => [name, { ms: median(times), megabytes: peaks[index] }]);
  return Object.fromEntries(costs) as Record<Name, ProcessCost>;
}

/** Chromium as a single process now and then traps as it exits. Such a run is not counted, and is made again. */
export function run(command: Command, samplesMemory: boolean = false, retries: number = 3): Promise<ProcessCost> {
  const [program, ...words] = command;
  // Node reads these certificates at every start, which costs more than some of the runs.
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  const start = performance.now();
  const child = spawn(program, words, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const mayRetry = retries > 0 && words.includes('--single-process');
  let [peak, output] = [0, ''];
  const sample = (): number => (peak = Math.max(peak, megabytesOf(child.pid ?? 0)));
  const sampler = samplesMemory ? setInterval(sample, 4) : undefined;
  child.stderr.on('data', (chunk: Buffer) => (output += chunk));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      clearInterval(sampler);
      if (status === 0) resolve({ ms: performance.now() - start, megabytes: peak });
      else if (mayRetry && (signal === 'SIGTRAP' || status === 128 + constants.signals.SIGTRAP))
        resolve(run(command, samplesMemory, retries - 1));
      else reject(new Error(`${program} failed: ${output}`));
    });
  });
}

/** A process's peak, or the present share of memory of it and its descendants if that is more. Linux only. */
function megabytesOf(pid: number): number {
  const orNothing = <T>(read: () => T[]): T[] => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  const field = (id: number, file: string, name: string): number =>
    Number(orNothing(() => readFileSync(`/proc/${id}/${file}`, 'utf8').split(`\n${name}:`))[1]?.match(/\d+/) ?? 0);
  const childrenOf = (id: number): number[] =>
    orNothing(() =>
      readdirSync(`/proc/${id}/task`).flatMap(
        (task) => readFileSync(`/proc/${id}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
      ),
    ).map(Number);
  const shareOf = (id: number): number =>
    childrenOf(id).reduce((sum, child) => sum + shareOf(child), field(id, 'smaps_rollup', 'Pss'));
  return Math.max(field(pid, 'status', 'VmHWM'), shareOf(pid)) / 1024;
}
