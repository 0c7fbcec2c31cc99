// Runs one version of a script. The page ends this worker when it is done, or does not answer.
import { venueOf } from '../../../../library/client/client.ts';
import { Session } from '../../../../library/client/session.ts';
import * as library from '../../../../library/exports.ts';
import { bytesOf, HostlessScore } from '../../../../library/score.ts';
import { Succession } from '../../../../library/stage/live/succession.ts';
import type { Venue } from '../../../../library/stage/live/venue.ts';
import { asPieceModule, type PieceModule } from '../../../../library/stage/piece-module.ts';
import type { Url } from '../../../../library/stage/types.ts';
import { isDspSource } from '../../../../lower/directive.ts';
import { baseUrl, hrefOf, loadSynthDef, WEB } from '../../page/files.ts';
import { liveHost } from '../../page/live-host.ts';
import { contextClock, PortLink } from '../../page/port-link.ts';
import { constructorsOf } from '../../page/read-ugens.ts';
import { Peer } from '../../peer.ts';
import { type PageForScript, type ScriptSide, TIMEOUT, USUAL_SECONDS } from '../messages.ts';
import type { Piece } from '../pieces/piece.ts';
import { limitNotes, throttled } from './floods.ts';
import { asWritten, Modules } from './modules.ts';

let modules: Modules;
let venue: Venue;
let succession: Succession | undefined;
let starting: Promise<boolean>;

const log = throttled((line) => page.tell('log', asWritten(line)));
const report = (error: unknown): void => log(`ERROR: ${modules.describe(error)}`);
const fail = (error: unknown): Promise<never> => Promise.reject(new Error(asWritten(modules.describe(error))));
const files = { ...WEB, placeOf: (error: unknown) => modules.placeOf(error) };

/** The piece's files lie beside the page, so its folder means all of them that hold UGens. */
async function loadUGens({ files }: Piece, place: string | Url = '.'): Promise<library.UserUGens> {
  const [{ href }, folder] = [new URL(hrefOf(place), baseUrl()), new URL('.', baseUrl()).href];
  const own = files.filter(({ name, text }) =>
    href === folder ? isDspSource(text) : new URL(name, folder).href === href,
  );
  const outlines = {};
  for (const path of own.length > 0 ? own.map(({ name }) => name) : [href]) {
    Object.assign(outlines, await page.call('installUGens', path));
  }
  return constructorsOf(outlines);
}

async function load(piece: Piece): Promise<PieceModule> {
  modules = new Modules(piece.files, { ...library, loadSynthDef, loadUGens: loadUGens.bind(undefined, piece) });
  return asPieceModule(await modules.run());
}

async function enter({ port, defSuffix }: Parameters<ScriptSide['play']>[1]): Promise<Venue> {
  const [link, session] = [new PortLink(port), new Session('the server in this page', TIMEOUT)];
  await session.open(link.open);
  const venue = venueOf(session, {
    ...liveHost({ clock: contextClock(link.now), own: link.own, log }),
    files,
    defSuffix,
  });
  await venue.open();
  // The last script with this login may have been ended before it could clear its control buses.
  const { layout, login } = venue.share as NonNullable<Venue['share']>;
  const buses = Math.floor(layout.control / login.count);
  await session.call(['/c_fill', login.id * buses, buses, 0]);
  return venue;
}

const own: ScriptSide = {
  play(piece, line) {
    starting = (async () => {
      const module = await load(piece);
      venue = await enter(line);
      succession = new Succession(venue, { retire: () => page.call('handOver') });
      return succession.play((stage) => module.default(limitNotes(stage)), report);
    })();
    return starting.catch(fail);
  },
  async write(piece, seconds) {
    try {
      const module = await load(piece);
      let duration = seconds ?? module.duration;
      const score = new HostlessScore(files, { duration, channels: module.channels, log });
      const loop = score.loop.bind(score);
      score.loop = (...args) => {
        duration ??= USUAL_SECONDS;
        return loop(...args);
      };
      await module.default(limitNotes(score));
      return { bytes: bytesOf(score, duration), duration: duration ?? score.duration, channels: score.channels };
    } catch (error) {
      return fail(error);
    }
  },
  isOver: () => succession?.isOver ?? false,
  retire: () => starting.then(() => succession?.retire()),
  leave: async () => void (await venue.session.call(['/n_free', venue.groupOf('sources'), venue.groupOf('effects')])),
};

const page: Peer<PageForScript> = new Peer(self as unknown as Worker, own);

function textOf(value: unknown): string {
  try {
    return typeof value === 'object' && !(value instanceof Error) ? JSON.stringify(value) : String(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

for (const name of ['log', 'info', 'warn', 'error'] as const) {
  console[name] = (...values: unknown[]) => log(values.map(textOf).join(' '));
}
addEventListener('error', (event) => {
  event.preventDefault();
  report(event.error);
});
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  report(event.reason);
});
