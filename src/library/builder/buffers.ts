// What a def needs besides the units that its user made, for LocalBufs and FFT chains to work.
import { isWire, type Source, type Unit, unitOf, type Wire } from './draft.ts';

const ONLY_READ_SPECTRA = new Set(['PV_Copy', 'PV_HainsworthFoote', 'PV_JensenAndersen']);

/** Whether it changes the spectrum of its first input, in place. */
export function overwritesChain({ name }: Unit): boolean {
  return name === 'IFFT' || name === 'PackFFT' || (name.startsWith('PV_') && !ONLY_READ_SPECTRA.has(name));
}

/** The buffer that holds a chain's spectrum, if it is a chain. */
function bufferOf(chain: Source): Source | undefined {
  let link = chain;
  while (isWire(link) && link.unit.name !== 'IFFT' && overwritesChain(link.unit)) link = link.unit.inputs[0];
  if (!isWire(link)) return undefined;
  const { name, inputs } = link.unit;
  if (name === 'PV_Copy') return inputs[1];
  return name === 'FFT' || name === 'FFTTrigger' ? inputs[0] : undefined;
}

const outputOf = (unit: Unit): Wire => ({ unit, index: 0 });

/** Where a chain forks, a unit that would spoil it for a later one gets a copy. */
export function copyForkedChains(units: readonly Unit[]): Unit[] {
  const lastReader = new Map<Unit, Unit>();
  for (const unit of units) for (const input of unit.inputs.filter(isWire)) lastReader.set(input.unit, unit);
  return units.flatMap((unit) => {
    const [chain] = unit.inputs;
    if (!overwritesChain(unit) || !isWire(chain) || lastReader.get(chain.unit) === unit) return unit;
    const buffer = bufferOf(chain);
    if (buffer === undefined) return unit;
    const frames = unitOf('BufFrames', 'ir', [buffer]);
    const spare = unitOf('LocalBuf', 'ir', [1, outputOf(frames)]);
    const copy = unitOf('PV_Copy', 'kr', [chain, outputOf(spare)]);
    unit.inputs[0] = outputOf(copy);
    return [frames, spare, copy, unit];
  });
}

/** scsynth must be told how many LocalBufs there are before the first. */
export function declareLocalBuffers(units: readonly Unit[]): readonly Unit[] {
  const isLocal = ({ name }: Unit): boolean => name === 'LocalBuf';
  const count = units.filter(isLocal).length;
  return count === 0 ? units : units.toSpliced(units.findIndex(isLocal), 0, unitOf('MaxLocalBufs', 'ir', [count]));
}

/** Mistakes that a server would take without a word, and play wrongly. */
export function checkSharing(units: readonly Unit[]): void {
  const named = (wanted: string): Unit[] => units.filter(({ name }) => name === wanted);
  const buffers = named('FFT').map(({ inputs: [buffer] }) => buffer);
  if (new Set(buffers).size < buffers.length) {
    throw new Error("two FFTs share a buffer; give each channel its own, or leave 'buffer' out");
  }
  for (const { rate, inputs } of named('LocalOut')) {
    const readers = named('LocalIn').filter((reader) => reader.rate === rate);
    if (readers.length !== 1) throw new Error(`${rate}.LocalOut needs one ${rate}.LocalIn, and has ${readers.length}`);
    if (readers[0].outputs === inputs.length) continue;
    throw new Error(`${rate}.LocalOut has ${inputs.length} channels, but ${rate}.LocalIn has ${readers[0].outputs}`);
  }
}
