// Checks all of a patch's sources, and finds its main processor.
import type { Graph, Processor } from '../checked.ts';
import { fail } from '../limits.ts';
import { PRELUDE } from '../prelude.ts';
import { parse } from '../syntax/parser.ts';
import { annotationsOf } from './annotations.ts';
import { type Candidate, Declarer } from './modules.ts';
import { Scope, type Session } from './scope.ts';

function chooseMain({ request }: Session, candidates: readonly Candidate[]): Candidate {
  const start = { source: request.sources[0], offset: 0 };
  if (request.main !== undefined) {
    const named = candidates.find(({ template }) => template.name === request.main);
    return named ?? fail(start, `there is no processor named ${request.main}`);
  }
  const marks = candidates.map(
    ({ module, outer }) =>
      annotationsOf(
        outer,
        module.annotations.filter(({ name }) => name === 'main'),
      ).main,
  );
  const [marked, other] = candidates.filter((_, index) => marks[index]);
  if (other) fail(other.module.at, `${marked.template.name} is marked as main already`);
  const last = candidates.findLast((_, index) => marks[index] === undefined);
  return marked ?? last ?? fail(start, 'there is no processor or graph that can be the main one');
}

export function checkPatch(session: Session): Processor | Graph {
  const { sources, library } = session.request;
  const declarer = new Declarer(({ source }) => sources.includes(source));
  const root = new Scope(session, undefined, '');
  declarer.declare(session.prelude, parse(PRELUDE), 'namespace');
  for (const source of [...library, ...sources]) declarer.declare(root, parse(source), 'namespace');
  const finishChecks = (): void => {
    for (const check of session.pending) check();
    session.pending.length = 0;
  };
  finishChecks();
  const { module, template } = chooseMain(session, declarer.candidates);
  const main = template.specialise(module.at, []).unit(module.at);
  finishChecks();
  for (const { at, size, direction, types } of main.endpoints) {
    if (size) fail(at, 'the main processor cannot have an array of endpoints');
    if (direction === 'input' && types.some(({ isTrusted }) => isTrusted)) {
      fail(at, 'an input of the main processor cannot hold a wrap, a clamp or a slice');
    }
  }
  return main;
}
