// `tssynth playground`: the files that the build has made, served or copied.
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { escapeControls } from '../../../core/engine/log.ts';
import { systemPath } from '../files/byte-paths.ts';
import { causeOf } from '../files/disk.ts';
import { hostRefusalOf } from '../server/http/guard.ts';
import type { PlaygroundFlags } from './subcommand-flags.ts';
import { onStopSignal, print } from './terminal.ts';

type Site = ReadonlyMap<string, Buffer>;

const INDEX = 'index.html';
const MARK = '<title>tssynth playground</title>';
const TYPES: Readonly<Record<string, string>> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const HEADERS = {
  allow: 'GET, HEAD',
  'cache-control': 'no-cache',
  'x-content-type-options': 'nosniff',
  // Another site could hide the page, and steal the click that plays a link.
  'content-security-policy': "frame-ancestors 'none'",
};

/** All is read at the start, so no request's path ever reaches the disk. */
function readSite(): Site {
  const folder = fileURLToPath(new URL('playground', import.meta.url));
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name))]));
}

function copy(site: Site, folder: string): void {
  const at = (name: string): string | Buffer => systemPath(path.join(folder, name));
  try {
    const isOurs = existsSync(at(INDEX)) && readFileSync(at(INDEX), 'utf8').includes(MARK);
    const theirs = isOurs ? undefined : [...site.keys()].find((name) => existsSync(at(name)));
    if (theirs) throw new Error(`its ${theirs} was not written by this command, and will not be overwritten`);
    mkdirSync(systemPath(folder), { recursive: true });
    // The mark goes first, so that a copy that has failed can be made again.
    for (const name of new Set([INDEX, ...site.keys()])) writeFileSync(at(name), site.get(name) as Buffer);
  } catch (error) {
    throw new Error(`'${folder}' could not be written: ${causeOf(error)}`);
  }
  print(`${escapeControls(folder)}: ${site.size} files, for any static server on https or localhost`);
}

function respond(site: Site, isPrivate: boolean, request: IncomingMessage, response: ServerResponse): void {
  const send = (status: number, body: string | Buffer, type = 'text/plain'): void => {
    response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
  };
  const name = request.url?.split('?')[0].slice(1) || INDEX;
  const [file, refusal] = [site.get(name), isPrivate && hostRefusalOf(request.headers.host)];
  if (refusal) send(403, `${refusal}\n`);
  else if (request.method !== 'GET' && request.method !== 'HEAD') send(405, 'it only serves files\n');
  else if (!file) send(404, 'the playground is at /\n');
  else send(200, file, TYPES[path.extname(name)]);
}

async function serve(site: Site, { port, B: address }: PlaygroundFlags): Promise<void> {
  const server = createServer();
  await once(server.listen(port, address), 'listening').catch((error) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use; give another with --port' : causeOf(error);
    throw new Error(`port ${port} of ${address} could not be opened: ${cause}`);
  });
  const bound = server.address() as AddressInfo;
  const isPrivate = ['127.0.0.1', '::1'].includes(bound.address);
  server.on('request', (request, response) => respond(site, isPrivate, request, response));
  const stopped = new Promise((stop) => onStopSignal(stop));
  const host = ['0.0.0.0', '::'].includes(bound.address) ? 'localhost' : bound.address.replace(/.*:.*/, '[$&]');
  print(`The playground is at http://${host}:${bound.port}/ until Ctrl-C.`);
  if (!isPrivate) print('On another machine it needs https, as a browser has no AudioWorklet without.');
  await stopped;
  server.close();
  server.closeAllConnections();
}

export async function playground(flags: PlaygroundFlags): Promise<boolean> {
  if (flags.out === '' || flags.B === '') throw new Error(`${flags.B ? '--out' : '-B'} is empty`);
  if (flags.out === undefined) await serve(readSite(), flags);
  else copy(readSite(), flags.out);
  return true;
}
