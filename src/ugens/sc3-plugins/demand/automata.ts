'use dsp';

// Streams that follow rules.
import {
  bufferAt,
  constantOf,
  constants,
  controls,
  type Floats,
  type f32,
  floats,
  type Inputs,
  i32,
  isNotANumber,
  max,
  min,
  pick,
  pull,
  reset,
  routine,
  type Signal,
  type Stream,
  times,
  ugen,
} from '../../public.ts';

const END = Number.NaN;

type Check = NonNullable<Parameters<typeof ugen>[0]['check']>;
/** The constant at an input, if it is a count up to `most`; otherwise NaN. */
type CountAt = (input: number, most: number) => number;

/** `layOut` gives all the counts that say how a list of inputs is laid out. */
const checkCounts =
  (layOut: (countAt: CountAt, inputs: number) => number[]): Check =>
  ({ inputs }, { constants: values }) => {
    const countAt: CountAt = (input, most) => {
      const count = inputs[input]?.ugen < 0 ? values[inputs[input].index] : Number.NaN;
      return count >= 0 && count <= most ? Math.floor(count) : Number.NaN;
    };
    const isSound = !layOut(countAt, inputs.length).some(Number.isNaN);
    return isSound ? undefined : 'needs constants that fit its inputs for the sizes of its rules';
  };

/** Such a count, which has been checked. */
const countOf = (input: Signal): number => Math.floor(constantOf(input) as number);

/** Where each of some runs starts, and where the last ends. */
const startsOf = (lengths: readonly number[]): Floats =>
  constants(times(lengths.length + 1, (index) => lengths.slice(0, index).reduce((sum, length) => sum + length, 0)));

const pullFrom = (items: readonly Signal[], index: i32): f32 =>
  items.length === 0 ? END : pick(items, index, (item): f32 => pull(item));

const tagInputs = { v: 1, recycle: 0, mode: 0, axiomSize: 0, numRules: 0, rules: controls };
const checkTags = checkCounts((countAt, inputs) => {
  const axiom = countAt(4, inputs - 6);
  const rules = countAt(5, inputs - 6 - axiom);
  return [axiom, rules, ...times(rules || 0, (rule) => countAt(6 + axiom + rule, inputs - 6 - axiom - rules))];
});
/** Why a tag system halts. A `mode` with one of these numbers recycles for that reason alone, and mode 3 never does. */
const Halt = { full: 1, empty: 2 } as const;

/**
 * Post's tag system, on a circular tape: it gives the first symbol, appends that symbol's rule and deletes `v` symbols.
 * `rules` has the axiom, each rule's length, and then the rules.
 */
function tagSystem(
  { v, recycle, mode, axiomSize, numRules, rules }: Inputs<typeof tagInputs>,
  tapeOf: () => Floats,
): Stream {
  const axiom = rules.slice(0, countOf(axiomSize));
  const ruleCount = countOf(numRules);
  const symbols = rules.slice(axiom.length + ruleCount);
  const starts = startsOf(rules.slice(axiom.length, axiom.length + ruleCount).map((length) => countOf(length)));
  let head: i32 = 0;
  let tail: i32 = 0;

  /** From the axiom, or else from as many symbols after the head, or before the tail. */
  const restart = routine((kept: i32): void => {
    const tape = tapeOf();
    reset(v);
    if (kept === 0) {
      [head, tail] = [0, min(axiom.length, tape.length)];
      for (let at: i32 = 0; at < tail; at++) tape[at] = pullFrom(axiom, at);
    } else if (kept > 0) tail = head + kept;
    else head = (((tail + kept) % tape.length) + tape.length) % tape.length;
    tail %= tape.length;
  });

  const halt = (reason: i32, symbol: f32): f32 => {
    const kept = i32(pull(recycle));
    if (kept === 0 || !(i32(mode) === 0 || i32(mode) === reason || i32(mode) >= 4)) return END;
    restart(kept);
    return symbol;
  };

  restart(0);
  return {
    next(): f32 {
      const tape = tapeOf();
      if (tape.length === 0) return 0;
      const [symbol, deleted] = [tape[head], max(i32(pull(v)), 0)];
      const rule = i32(symbol);
      if (rule < 0 || rule >= ruleCount) return END;
      // As in the original, the two ends do not see each other where the tape wraps.
      let end: i32 = tail;
      let reason: i32 = 0;
      for (let at: i32 = i32(starts[rule]); at < i32(starts[rule + 1]) && reason === 0; at++) {
        tape[end] = pullFrom(symbols, at);
        if (end + 1 === head) reason = Halt.full;
        end = (end + 1) % tape.length;
      }
      if (reason === 0 && end > 0 && deleted >= (end > head ? end - head : end - head + tape.length))
        reason = Halt.empty;
      if (reason !== 0) return halt(reason, symbol);
      [head, tail] = [(head + (deleted % tape.length)) % tape.length, end];
      return symbol;
    },
    reset: () => restart(i32(pull(recycle))),
  };
}

export const Dtag = ugen({
  rates: ['dr'],
  inputs: { bufsize: 0, ...tagInputs },
  check: checkTags,
  setup({ bufsize, ...inputs }) {
    const tape = floats(i32(bufsize));
    return tagSystem(inputs, () => tape);
  },
});

export const DbufTag = ugen({
  rates: ['dr'],
  inputs: { bufnum: 0, ...tagInputs },
  check: checkTags,
  setup: ({ bufnum, ...inputs }) =>
    tagSystem(inputs, () => {
      const { data, frames } = bufferAt(bufnum);
      return data.part(0, frames);
    }),
});

/**
 * A finite state machine, which takes `n` values from a state and then lets `rgen` pick one of its successors. `rules`
 * has each state's count of successors, the states, and then the successors. State 0 is both the way in and the way out.
 */
export const Dfsm = ugen({
  rates: ['dr'],
  inputs: { n: 1, rgen: 0, numStates: 0, rules: controls },
  check: checkCounts((countAt, inputs) => {
    const states = countAt(2, (inputs - 3) / 2);
    return [states, ...times(states || 0, (state) => countAt(3 + state, inputs - 3 - 2 * states))];
  }),
  setup({ n, rgen, numStates, rules }) {
    const count = countOf(numStates);
    const [states, successors] = [rules.slice(count, 2 * count), rules.slice(2 * count)];
    const starts = startsOf(rules.slice(0, count).map((size) => countOf(size)));
    let state: i32 = 0;
    let left: f32 = 0;
    let isLeaving = false;
    const playing = (): i32 => (state < count ? state : 0);
    const take = routine((): f32 => pullFrom(states, playing()));
    const rewind = routine((): void => {
      if (count > 0) pick(states, playing(), (item) => reset(item));
    });
    const finish = (): f32 => {
      [isLeaving, left] = [false, 0];
      return END;
    };
    const moveOn = (chance: f32): void => {
      const choice = i32(max(0, chance * (starts[state + 1] - starts[state]) - 0.5));
      state = successors.length === 0 ? count : max(i32(successors[i32(starts[state]) + choice] + 1), 0);
    };
    return {
      next(): f32 {
        if (left > 0) {
          const value = take();
          if (!isNotANumber(value)) {
            left--;
            return value;
          }
          if (isLeaving) return finish();
          rewind();
        }
        left = pull(n) - 1;
        if (isNotANumber(left)) {
          reset(n);
          return finish();
        }
        if (state < count) moveOn(pull(rgen));
        isLeaving ||= state >= count;
        const first = take();
        if (!isNotANumber(first) || isLeaving) return first;
        rewind();
        return take();
      },
      reset(): void {
        for (const input of [n, rgen, ...states]) reset(input);
        // The original takes a step here, with the last values of `n` and `rgen`.
        [state, left] = [0, n - 1];
        moveOn(rgen);
        isLeaving = state >= count;
      },
    };
  },
});
