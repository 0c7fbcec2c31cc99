// Tables about what has been read, for `inspect`, DUMP_TABLES and MEM_USAGE.
import type { DetailRow } from '../../../core/pieces/piece.ts';
import { annotationsOf, locationText } from '../algorithm/parameters.ts';
import type { Field } from '../text/syntax.ts';
import type { Channels } from './channels.ts';
import type { Library, Program } from './library.ts';

const algorithmsIn = ({ programs }: Library): Program[] => programs.filter(({ patch }) => patch.kind === 'Algorithm');

export function programRows({ programs }: Library, channels: Channels): DetailRow[] {
  return programs.map((program) => {
    const { name, patch, location, algorithm } = program;
    return {
      location: locationText(location),
      name,
      presetOf: patch.kind === 'Preset' ? algorithm.def.name : undefined,
      palette: patch.palette || undefined,
      channels: channels.active.filter((channel) => channels.programOn(channel) === program).join(' ') || undefined,
    };
  });
}

/** In the order of allocation. */
export function instanceRows(library: Library): DetailRow[] {
  return algorithmsIn(library).flatMap(({ name, algorithm }) =>
    algorithm.units.map(({ path, instance }) => ({ algorithm: name, instance: path, class: instance.className.text })),
  );
}

export function tagRows({ programs, subAlgorithms }: Library): DetailRow[] {
  const rows = (on: string, tags: readonly Field[]): DetailRow[] =>
    Object.entries(annotationsOf(tags)).map(([tag, value]) => ({ on, tag, value }));
  return [...subAlgorithms.values(), ...programs.map(({ patch }) => patch)].flatMap(({ name, tags, instances }) => [
    ...rows(name.text, tags),
    ...instances.flatMap((instance) => {
      const path = `${name.text}/${instance.name.text}`;
      return [
        ...rows(path, instance.tags),
        ...instance.connections.flatMap(({ pin, tags }) => rows(`${path}.${pin.text}`, tags)),
      ];
    }),
  ]);
}

export function memoryRows(library: Library): DetailRow[] {
  return algorithmsIn(library).map(({ name, algorithm: { units, store, def } }) => ({
    algorithm: name,
    instances: units.length,
    samples: store.sampleCount,
    bytes: Float32Array.BYTES_PER_ELEMENT * def.constants.length,
  }));
}

export function rowText(row: DetailRow): string {
  const cells = Object.entries(row).filter(([, value]) => value !== undefined);
  return cells.map(([key, value]) => `${key}: ${value}`).join(', ');
}
