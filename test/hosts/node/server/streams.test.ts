import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LoadMeter } from '../../../../src/core/engine/load-meter.ts';
import { createPacketRing, PacketReader, PacketWriter } from '../../../../src/hosts/node/server/packet-ring.ts';
import { Deframer } from '../../../../src/hosts/node/server/tcp-frames.ts';
import { sized } from '../../../support/packets.ts';

const SEEDED = { seed: 1, numRuns: 60 };
const packets = fc.array(fc.uint8Array({ maxLength: 600, size: 'max' }), { maxLength: 20 });

test('the packet ring delivers every packet in order, whatever its size, and as its counters wrap', () => {
  const property = fc.property(packets, fc.integer({ min: 1, max: 8 }), (sent, readEvery) => {
    const ring = createPacketRing(256);
    ring.cells.fill(2 ** 31 - 300);
    const [writer, reader] = [new PacketWriter(ring), new PacketReader(ring)];
    const received = [];
    const drain = () => {
      writer.flush();
      for (let packet = reader.read(); packet; packet = reader.read()) {
        received.push([reader.kind, reader.client, packet.slice()]);
      }
    };
    sent.forEach((packet, index) => {
      const reused = Buffer.from(packet);
      writer.write(index, -1 - index, reused);
      reused.fill(0);
      if (index % readEvery === 0) drain();
    });
    do drain();
    while (writer.backlogSize > 0);
    expect(received).toEqual(sent.map((packet, index) => [index, -1 - index, packet]));
  });
  fc.assert(property, SEEDED);
});

test('a TCP stream gives the same packets however it is cut up', () => {
  const property = fc.property(packets, fc.integer({ min: 1, max: 900 }), (sent, chunkSize) => {
    const stream = Buffer.concat(sent.map(sized));
    const deframer = new Deframer();
    const received = [];
    for (let at = 0; at < stream.length; at += chunkSize) {
      deframer.push(stream.subarray(at, at + chunkSize));
      for (let packet = deframer.take(); packet; packet = deframer.take()) received.push(new Uint8Array(packet));
    }
    expect(received).toEqual(sent);
  });
  fc.assert(property, SEEDED);
});

test('the load is the share of real time at work, and a peak is held for a second', () => {
  const meter = new LoadMeter();
  const work = (seconds: number) => {
    for (let time = 0; time < seconds; time += 0.01) meter.record(0.003, 0.01);
  };
  work(5);
  expect(meter.average).toBeCloseTo(30, 1);
  meter.record(0.009, 0.01);
  work(0.9);
  expect(meter.peak).toBeCloseTo(90);
  work(0.2);
  expect(meter.peak).toBeCloseTo(30, 0);
});
