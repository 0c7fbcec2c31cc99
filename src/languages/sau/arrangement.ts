// Turns parts into the defs and commands of a piece: a synth for each carrier, and one buffer for all their cues.
import { TICKS_PER_SECOND } from '../../core/osc/packet.ts';
import type { Piece, PieceRequest } from '../../core/pieces/piece.ts';
import type { ScoreEvent } from '../../core/pieces/score.ts';
import { SourceError } from '../../core/text/diagnostics.ts';
import { CUE_BUFFER, clipperDef, voiceDef } from './defs.ts';
import { SAU_LIMITS } from './limits.ts';
import { type Shape, shapeOf } from './shape.ts';
import type { Part } from './voices.ts';

const CLIPPER = { name: 'sau-clipper', id: 1000 } as const;
const [AT_HEAD, AT_TAIL, ROOT] = [0, 1, 0];
const FLOATS_IN_MESSAGE = 4096;

export class Arrangement {
  private readonly request: PieceRequest;
  private readonly shapes = new Map<string, { readonly name: string; readonly shape: Shape }>();
  private readonly cues: number[] = [];
  private readonly synths: ScoreEvent[] = [];
  private lastId: number = CLIPPER.id;

  constructor(request: PieceRequest) {
    this.request = request;
  }

  /** The synth lives in whole blocks, and its cues place the sound within them. */
  add({ seat, start, end, place }: Part): void {
    const { blockSize } = this.request;
    const [firstBlock, endBlock] = [Math.floor(start / blockSize), Math.ceil(end / blockSize)];
    const { shape, settings, tracks } = shapeOf(seat, { birth: firstBlock * blockSize, start, end }, this.cues);
    if (tracks > SAU_LIMITS.cuedInVoice) {
      throw SourceError.at(place, `a voice has at most ${SAU_LIMITS.cuedInVoice} generators and changing parameters`);
    }
    if (this.cues.length > SAU_LIMITS.cueFloats) {
      throw SourceError.at(place, `the script's changes take more than ${SAU_LIMITS.cueFloats} numbers to describe`);
    }
    const key = JSON.stringify(shape);
    const def = this.shapes.get(key) ?? { name: `sau-voice-${this.shapes.size + 1}`, shape };
    this.shapes.set(key, def);
    const id = ++this.lastId;
    this.synths.push(
      [this.timeOf(firstBlock), ['/s_new', def.name, id, AT_HEAD, ROOT, ...settings]],
      [this.timeOf(endBlock), ['/n_free', id]],
    );
  }

  finish(level: number, channels: number): Pick<Piece, 'defs' | 'events'> {
    const { cues } = this;
    const voices = [...this.shapes.values()].map(({ name, shape }) => voiceDef(name, shape, level, channels));
    const setup: ScoreEvent[] = [[0, ['/b_alloc', CUE_BUFFER, Math.max(cues.length, 1), 1]]];
    for (let at = 0; at < cues.length; at += FLOATS_IN_MESSAGE) {
      const values = cues.slice(at, at + FLOATS_IN_MESSAGE);
      setup.push([0, ['/b_setn', CUE_BUFFER, at, values.length, ...values]]);
    }
    setup.push([0, ['/s_new', CLIPPER.name, CLIPPER.id, AT_TAIL, ROOT]]);
    return {
      defs: [...voices, clipperDef(CLIPPER.name, channels)],
      events: setup.concat(this.synths.sort(([a], [b]) => a - b)),
    };
  }

  /** The middle of a block by a score's clock, whose blocks are a whole number of ticks and so run slightly slow. */
  private timeOf(block: number): number {
    const { blockSize, sampleRate } = this.request;
    const ticksPerBlock = Math.trunc(blockSize / (sampleRate / TICKS_PER_SECOND));
    return block === 0 ? 0 : ((block + 0.5) * ticksPerBlock) / TICKS_PER_SECOND;
  }
}
