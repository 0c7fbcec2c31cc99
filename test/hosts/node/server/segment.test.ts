import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createSegment } from '../../../../src/hosts/node/server/segment/file.ts';
import { bootServer, freePort } from '../../../support/live.ts';
import { openSegment, segmentPath } from '../../../support/segment.ts';
import { scratchPaths } from '../../../support/sounds.ts';

const scratch = scratchPaths();

describe.runIf(process.platform === 'linux')('the shared segment', () => {
  test('carries control buses both ways', async () => {
    const server = await bootServer();
    const [client, segment] = [await server.udp(), openSegment(server.udpPort)];
    expect(segment.name).toBe(`SuperColliderServer_${server.udpPort}`);
    segment.setBus(1, 0.25);
    client.send(['/c_set', 0, 0.5, 2, 0.75, 16383, 1.5]);
    await client.sync();
    expect([...segment.getBuses(0, 4), ...segment.getBuses(16383, 1)]).toEqual([0.5, 0.25, 0.75, 0, 1.5]);
    segment.setBus(0, -2);
    expect((await client.ask(['/c_getn', 0, 3], '/c_setn')).slice(4)).toEqual([-2, 0.25, 0.75]);
  });

  test('catches up when many scattered buses change at once', async () => {
    const server = await bootServer();
    const values = Array.from({ length: 2000 }, (_, bus) => (bus % 2) * bus);
    (await server.udp()).send(['/c_setn', 0, values.length, ...values]);
    const segment = openSegment(server.udpPort);
    await vi.waitFor(() => expect(segment.getBuses(0, values.length)).toEqual(values), { timeout: 50_000 });
  });

  test('replaces a stale one, without writing through a link', async () => {
    const port = await freePort();
    writeFileSync(scratch('precious'), 'precious');
    symlinkSync(scratch('precious'), segmentPath(port));
    onTestFinished(() => rmSync(segmentPath(port), { force: true }));
    createSegment(port, 16)?.close();
    expect(openSegment(port).name).toBe(`SuperColliderServer_${port}`);
    expect(readFileSync(scratch('precious'), 'utf8')).toBe('precious');
  });
});
