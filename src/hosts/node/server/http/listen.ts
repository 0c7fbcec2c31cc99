// `--http`: the monitor's page, and OSC over WebSocket.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { type ServerOptions, type WebSocket, WebSocketServer } from 'ws';
import { LIMITS } from '../../../../core/engine/limits.ts';
import { Gate, type Line, MAX_PASSWORD_BYTES, SOCKET_OPTIONS } from '../gate.ts';
import type { Inlet, Transport } from '../messages.ts';
import type { HttpOptions } from '../options.ts';
import { refusalOf } from './guard.ts';
import type { LogHistory } from './log-history.ts';
import { loadPage, type Page } from './page.ts';

/** It is apart from -l, which sclang sets to 1. */
const MAX_CLIENTS = 64;
/** Besides those, the connections that owe a password or fetch the page. */
const MAX_CONNECTIONS = 256;
/** What a client may send before it is admitted: its tries at the password, in their frames. */
const MAX_STRANGER_BYTES = 8 * MAX_PASSWORD_BYTES;
const GOING_AWAY = 1001;

export interface HttpSetup extends HttpOptions {
  readonly address: string;
  readonly password: string | undefined;
  readonly history: LogHistory;
}

export async function listenHttp(setup: HttpSetup, inlet: Inlet, warn: (line: string) => void): Promise<Transport> {
  const { origins, password, history } = setup;
  const page = await loadPage();
  const withLog: Inlet = {
    get backlog(): number {
      return inlet.backlog;
    },
    receive(client, packet): void {
      const reply = history.answer(packet);
      if (reply) gate.send(client, reply);
      else inlet.receive(client, packet);
    },
    disconnect: (client) => inlet.disconnect(client),
  };
  const gate = new Gate({ protocol: 'WebSocket', password, maxClients: MAX_CLIENTS }, withLog, warn);

  const verifyClient: ServerOptions['verifyClient'] = ({ req }, decide) => {
    const refusal = refusalOf(req.headers, origins);
    decide(refusal === undefined, 403, refusal, { 'Content-Type': 'text/plain' });
  };
  const upgrader = new WebSocketServer({ noServer: true, maxPayload: LIMITS.packetBytes, verifyClient });
  const server = createServer(SOCKET_OPTIONS, (request, response) => respond(request, response, page, origins));
  server.maxConnections = MAX_CONNECTIONS;
  server.on('upgrade', (request, socket, head) =>
    upgrader.handleUpgrade(request, socket, head, (webSocket) => serve(gate, webSocket, request.socket)),
  );
  await once(server.listen(setup.port, setup.address), 'listening');
  server.on('error', (error) => warn(`An HTTP connection could not be accepted: ${error.message}`));
  return {
    port: (server.address() as AddressInfo).port,
    send: (client, packet) => gate.send(client, packet),
    async close(): Promise<void> {
      const closed = once(server.close(), 'close');
      gate.close();
      server.closeAllConnections();
      await closed;
    },
  };
}

function respond(request: IncomingMessage, response: ServerResponse, page: Page, origins: readonly string[]): void {
  const refuse = (status: number, cause: string): void => {
    response.writeHead(status, { 'content-type': 'text/plain' }).end(`${cause}\n`);
  };
  const refusal = refusalOf(request.headers, origins);
  response.setHeader('allow', 'GET, HEAD');
  if (refusal) refuse(403, refusal);
  else if (request.url?.split('?')[0] !== '/') refuse(404, 'the only page is /');
  else if (request.method !== 'GET' && request.method !== 'HEAD') refuse(405, 'OSC goes over a WebSocket');
  else response.writeHead(200, page.headers).end(page.html);
}

function serve(gate: Gate, webSocket: WebSocket, socket: Socket): void {
  const line: Line = {
    socket,
    write: (packet) => webSocket.send(Buffer.from(packet)),
    end: () => webSocket.close(GOING_AWAY),
    pause: () => webSocket.pause(),
    resume: () => webSocket.resume(),
  };
  // After a broken frame `ws` says goodbye, and would then wait long for an answer.
  webSocket.on('error', () => gate.hangUp(connection));
  const connection = gate.accept(line);
  webSocket.on('message', (data, isBinary) => {
    if (isBinary || connection.state !== 'admitted') gate.receive(connection, data as Buffer);
    else gate.fail(connection, '', 'send OSC in binary messages, not as text');
  });
  // Its pongs must not pile up either.
  webSocket.on('ping', () => gate.makeRoom(connection, 0));
  let strangerBytes = 0;
  socket.on('data', ({ length }) => {
    if (connection.state === 'admitted') gate.throttle(line);
    else strangerBytes += length;
    if (strangerBytes <= MAX_STRANGER_BYTES) return;
    if (connection.state === 'stranger') gate.refuseStranger(connection);
    line.pause();
  });
}
