// Picks the function that a call means, and passes its arguments.
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Local, Value } from '../checked.ts';
import { fail, MAX_LEVELS } from '../limits.ts';
import { areAlike, STRING, unbounded, VOID } from '../types.ts';
import { elementOf } from './access.ts';
import { accepts, convert } from './conversions.ts';
import { INTRINSIC_NAMES, intrinsic } from './intrinsics.ts';
import { libraryHint } from './library.ts';
import { isMetafunction, metafunction } from './metafunctions.ts';
import { type Argument, isValue, type Meaning, type NamedType, type Scope, type Signature } from './scope.ts';
import { asValue, describe, needAddress, numberIn, willChange } from './values.ts';

const Rank = { same: 0, alike: 1, generic: 2, converted: 3, none: 4 } as const;

interface Candidate {
  readonly signature: Signature;
  readonly home: Scope;
  readonly rank: number;
}

function rankOf({ named, isConst, isReference }: NamedType, argument: Argument, isGeneric: boolean): number {
  const { meaning } = argument;
  if (isValue(meaning) && meaning.type.key === named.key) return Rank.same;
  if (isValue(meaning) && areAlike(meaning.type, named)) return Rank.alike;
  if (isReference && (!isConst || (isGeneric && named.kind !== 'slice'))) return Rank.none;
  if (isValue(meaning) && unbounded(meaning.type) === named) return Rank.alike;
  return accepts(named, argument) ? Rank.converted : Rank.none;
}

const listOf = (args: readonly Argument[]): string =>
  args.map(({ meaning }) => (isValue(meaning) ? meaning.type.name : describe(meaning))).join(', ');

/** The best fit wins, and among equals the nearest. */
function choose(at: Place, name: string, homes: readonly Scope[], args: readonly Argument[]): Candidate | undefined {
  let best: Candidate | undefined;
  let isTied = false;
  for (const home of homes) {
    for (const overload of home.functions.get(name) ?? []) {
      home.session.budget.spend(at, 1 + args.length);
      const signature = overload.signatureFor(at, args);
      if (!signature) continue;
      const ranks = signature.params.map((param, index) => rankOf(param, args[index], overload.isGeneric));
      const worst = Math.max(Rank.same, ...ranks);
      if (worst === Rank.none) continue;
      const rank = overload.isGeneric ? Rank.generic : worst;
      if (!best || rank < best.rank) [best, isTied] = [{ signature, home, rank }, false];
      else if (rank === best.rank && home === best.home) isTied = true;
    }
  }
  return isTied ? fail(at, `more than one function fits ${name} (${listOf(args)})`) : best;
}

function pass(scope: Scope, argument: Argument, param: Local, isInlined: boolean, advances: boolean): Value {
  const value = convert(scope, argument, param.type);
  if (!param.isReference) return value;
  if (!param.isConst) willChange(argument.at, value, 'passed by a reference that is not const');
  if (param.isInMemory || !isInlined || advances) {
    if (!param.isConst && isScattered(value))
      fail(argument.at, "a vector's .real or .imag cannot be passed by reference");
    needAddress(value);
  }
  return value;
}

const isScattered = (value: Value): boolean =>
  value.kind === 'part' ? isScattered(value.of) : value.kind === 'components';

function invoke(scope: Scope, at: Place, { signature, home }: Candidate, args: readonly Argument[]): Value {
  const callee = signature.routine(at);
  const { facts } = scope;
  const { name, isInlined, body, facts: its } = callee;
  if (home.owner === home && (name === 'run' || name === 'init'))
    fail(at, `${name}() is called for you, and cannot be called`);
  if (its.usesInstance && home.owner !== scope.owner) fail(at, `${name}() can only be called inside its own processor`);
  callee.isCalled = true;
  facts.weight += isInlined ? its.weight : 2 * args.length;
  facts.levels = Math.max(facts.levels, its.levels + 1);
  if (facts.levels > MAX_LEVELS) fail(at, `calls can go at most ${MAX_LEVELS} functions deep`);
  facts.usesInstance ||= its.usesInstance;
  facts.streamUse ??= its.streamUse;
  facts.variableUse ??= its.variableUse;
  const values = args.map((argument, index) =>
    pass(scope, argument, callee.params[index], isInlined, body.advances > 0),
  );
  return { kind: 'call', type: callee.result, callee, args: values };
}

function staticAssert(scope: Scope, at: Place, args: readonly Argument[]): Value {
  const [condition, message] = args.map((argument) => asValue(scope, argument));
  if (args.length < 1 || args.length > 2) fail(at, 'static_assert takes a condition, and perhaps a message');
  if (condition.kind !== 'constant' || condition.type.kind !== 'bool')
    fail(args[0].at, 'static_assert needs a constant bool');
  if (message && (message.kind !== 'constant' || message.type !== STRING))
    fail(args[1].at, 'the message must be a string');
  if (numberIn(condition)) return { kind: 'zero', type: VOID };
  return fail(
    at,
    message?.kind === 'constant' ? scope.session.pool.allStrings[numberIn(message)] : 'this assertion does not hold',
  );
}

function builtIn(scope: Scope, at: Place, name: string, args: readonly Argument[]): Meaning | undefined {
  const values = (): Value[] => args.map((argument) => asValue(scope, argument));
  if (name === 'static_assert') return staticAssert(scope, at, args);
  if (name === 'advance') fail(at, 'advance() takes no arguments, and must be a statement of its own');
  if (isMetafunction(name) && args.length === 1) return metafunction(at, name, args[0]);
  if (INTRINSIC_NAMES.includes(name)) return intrinsic(scope, at, name, values());
  if (name !== 'at') return undefined;
  if (args.length !== 2) fail(at, 'at() takes one index');
  const [of, index] = values();
  return elementOf(scope, args[1].at, of, index, false);
}

/** `within` is the namespace that the call names, if any. */
export function call(scope: Scope, at: Place, name: string, given: readonly Argument[], within?: Scope): Meaning {
  const { homes, prelude } = scope.session;
  const isQuestion = isMetafunction(name);
  const args = given.map((argument) => {
    const isRead = argument.meaning.kind === 'endpoint' && !isQuestion;
    return isRead ? { at: argument.at, meaning: asValue(scope, argument) } : argument;
  });
  const first = args[0]?.meaning;
  const subject = first && isValue(first) ? first.type : undefined;
  const home = subject && homes.get(('element' in subject ? subject.element : subject).key);
  const searched = within ? [within] : [...new Set([...scope.chain(), ...(home ? [home] : [])])];
  scope.session.budget.spend(at, searched.length / 8);
  const isOpen = !within || within === prelude;
  const chosen = choose(at, name, searched, args) ?? (isOpen ? choose(at, name, [prelude], args) : undefined);
  if (chosen) return invoke(scope, at, chosen, args);
  const meaning = isOpen ? builtIn(scope, at, name, args) : undefined;
  if (meaning) return meaning;
  const isKnown = searched.some(({ functions }) => functions.has(name)) || (isOpen && prelude.functions.has(name));
  if (isKnown) return fail(at, `no function named ${name} takes (${listOf(args)})`);
  return fail(at, `there is no function named ${within?.qualify(name) ?? name}${libraryHint(scope, name)}`);
}
