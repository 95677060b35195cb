import { TalmudifierError } from '../base/diagnostics.js';
import { nodePlatform } from '../node/platform.js';
import { build } from './build.js';
import { type Invocation, parseArguments, UsageError } from './commands.js';
import { report, say } from './terminal.js';
import { THREAD_WORD } from './threads.js';

const EXIT = { done: 0, fault: 1, usage: 2 };

async function run(invocation: Invocation): Promise<number> {
  const { command } = invocation;
  if (command === 'verify') return (await (await import('./verify.js')).verify(invocation)) ? EXIT.done : EXIT.fault;
  if (command === 'init') await (await import('./init.js')).init(invocation.dir ?? '.');
  else if (command === 'fetch') await (await import('./fetch.js')).fetchCommand(invocation);
  else if (command === 'preview') await (await import('./preview.js')).preview(invocation);
  else if (invocation.watch) await (await import('./watch.js')).watchAndBuild(invocation);
  else await build(nodePlatform(), invocation, 0);
  return EXIT.done;
}

async function main(): Promise<number> {
  try {
    const invocation = parseArguments(process.argv.slice(2));
    return invocation ? await run(invocation) : EXIT.done;
  } catch (error) {
    if (error instanceof UsageError) {
      say(`talmudify: ${error.message}\nRun "talmudify --help" for the commands and options.`);
      return EXIT.usage;
    }
    if (error instanceof TalmudifierError) report('error', error.diagnostics);
    else
      say(
        `talmudify: internal error: ${process.env.TALMUDIFY_DEBUG ? (error as Error).stack : String(error)}\nTALMUDIFY_DEBUG=1 shows where.`,
      );
    return EXIT.fault;
  }
}

if (process.argv[2] === THREAD_WORD)
  void import('../node/threads/chapter-thread.js').then((each) => each.serveBatches());
else void main().then((status) => (process.exitCode = status));
