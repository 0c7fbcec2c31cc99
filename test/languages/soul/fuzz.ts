// The SOUL compiler. What it takes is also run, and must keep to its own memory.

import { SourceError } from '../../../src/core/text/diagnostics.ts';
import { mutate } from '../../../tools/fuzz/mutate.ts';
import type { Parser } from '../../../tools/fuzz/parsers.ts';
import type { Dice } from '../../support/dice.ts';
import { FACTS, programOf } from './language/facts.ts';
import { bytesToRun, compile, newMemory, Running } from './language/harness.ts';
import { GRAPHS, PROCESSORS } from './language/programs.ts';
import { soulManifest } from './manifest.fuzz.ts';

const MOST_BYTES_TO_RUN = 1 << 20;
const FUEL = 20_000;
const TOKEN = /\s*(?:[\w.]*\d[\w.]*|\w+|"[^"]*"|[-+*/%&|^<>=!:]+|\S)/g;
const CLASSES = [
  /^\s*(int|float|bool|complex|void|string|let|var)\d*$/,
  /^\s*\.?\d/,
  /^\s*\w/,
  /^\s*[-+*/%&|^<>=!]/,
  /./,
];
const EDGES = ['0', '-1', '1', '33', '257', '1024', '65537', '2147483647', '-2147483648', '1L << 40', '1.0e300', 'nan'];

const classOf = (token: string): number => CLASSES.findIndex((pattern) => pattern.test(token));
const tokenized = new WeakMap<Buffer, string[]>();

function tokensOf(example: Buffer): string[] {
  const tokens = tokenized.get(example) ?? example.toString().match(TOKEN) ?? [];
  tokenized.set(example, tokens);
  return tokens;
}

/** Damaged bytes seldom get past the parser. A token that is swapped for one of its kind often does. */
function damage(examples: readonly Buffer[], dice: Dice): Buffer {
  if (dice.oneIn(2)) return mutate(examples, dice);
  const tokens = [...tokensOf(dice.pick(examples))];
  for (let edits = 1 + dice.below(4); edits > 0; edits--) {
    const at = dice.below(tokens.length);
    const donor = dice.oneIn(3) ? tokensOf(dice.pick(examples)) : tokens;
    const [from, kind] = [dice.below(donor.length), classOf(tokens[at])];
    if (dice.oneIn(8)) tokens.splice(at, dice.below(6), ...donor.slice(from, from + 1 + dice.below(12)));
    else if (kind === 1 && dice.oneIn(2)) tokens[at] = ` ${dice.pick(EDGES)}`;
    else tokens[at] = ` ${donor.find((token, index) => index >= from && classOf(token) === kind) ?? tokens[at]}`;
  }
  return Buffer.from(tokens.join(''));
}

let memory: WebAssembly.Memory | undefined;

function compileAndRun(bytes: Buffer): void {
  const patch = compile(bytes);
  if (bytesToRun(patch) > MOST_BYTES_TO_RUN) return;
  memory ??= newMemory(MOST_BYTES_TO_RUN);
  const running = new Running(patch, memory);
  running.fuel = FUEL;
  try {
    running.start().render(6, (frame) => frame - 2);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError && running.field('fuel') < 0)) throw error;
  }
  if (!running.isContained) throw new Error('it wrote outside its state');
}

const soul: Parser = {
  examples() {
    const single = Object.values(FACTS).flatMap((facts) =>
      facts.truths.map((truth) => programOf({ ...facts, truths: [truth] })),
    );
    const whole = Object.values({ ...PROCESSORS, ...GRAPHS }).map(({ text }) => text);
    return [...single, ...whole, ...whole].map((text) => Buffer.from(text));
  },
  damage,
  parse: compileAndRun,
  isRefusal: (error) => error instanceof SourceError,
};

export const PARSERS = { soul, soulpatch: soulManifest };
