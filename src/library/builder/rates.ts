// What scsynth assumes about the rates of a UGen's inputs. It does not check, and reads stray memory if it is wrong.
import type { InputKind } from '../../core/dsp/ugen.ts';
import type { RateName } from '../../core/synthdef/types.ts';
import { add, rateOf, type Source } from './draft.ts';

/** An input of a UGen. */
export interface Port {
  readonly ugen: string;
  readonly name: string;
  readonly kind: InputKind;
}

/** From names such as `freq`, which means that input of any UGen, and `BufRd.phase`. */
function ports(names: string): (port: Port) => boolean {
  const set = new Set(names.split(/\s+/));
  return ({ ugen, name }) => set.has(name) || set.has(`${ugen}.${name}`);
}

const takesSound = ports(`in in0 in1 in2 in3 inA inB input inputArray array channels channelsArray left right w x y
  kernel control excitation BufRd.phase BufWr.phase AmpComp.freq AmpCompA.freq Vibrato.freq`);

const takesTrigger = ports(`CoinGate.in Demand.trig Poll.trig PulseCount.trig PulseDivider.trig RandSeed.trig
  SendReply.trig SendTrig.in SetResetFF.trig Stepper.trig TDelay.in TExpRand.trig Timer.trig TIRand.trig ToggleFF.trig
  TRand.trig`);

const takesAnyRate = ports(`DegreeToKey.in DetectIndex.in FoldIndex.in Index.in IndexInBetween.in IndexL.in Shaper.in
  WrapIndex.in TWindex.in Trig.in Trig1.in ModDif.y Poll.in FFT.in Pitch.in`);

/** At control rate, these measure or sample an audio signal. */
const listensToAudio = ports('Amplitude.in Gate.in Latch.in Peak.in T2K.in');

const pullsStream = ports(`demandUGens magsphases Duty.dur Duty.reset Duty.level TDuty.dur TDuty.reset TDuty.level
  DemandEnvGen.level DemandEnvGen.dur DemandEnvGen.shape DemandEnvGen.curve DemandEnvGen.gate DemandEnvGen.reset
  DemandEnvGen.timeScale`);

/** Raises a source to audio rate where the port needs that. Throws where a conversion would lose something. */
export function fit(source: Source, port: Port, rate: RateName): Source {
  const given = rateOf(source);
  if (given === 'dr') {
    if (rate === 'dr' || pullsStream(port)) return source;
    throw new Error(`its input '${port.name}' cannot read a demand-rate stream; pull that with Demand or Duty`);
  }
  const isTrigger = takesTrigger(port);
  if (!port.kind.isSignal || takesAnyRate(port) || !(isTrigger || takesSound(port))) return source;
  if (given !== 'ar') {
    if (rate !== 'ar' && port.ugen !== 'T2K') return source;
    return isTrigger && given === 'kr' ? add('T2A', 'ar', [source, 0])[0] : toAudio(source);
  }
  if (rate === 'ar' || listensToAudio(port)) return source;
  const converter = isTrigger ? 'T2K' : 'A2K';
  throw new Error(`its input '${port.name}' is at audio rate; use ar.${port.ugen}, or convert with kr.${converter}`);
}

export function toAudio(source: Source): Source {
  return rateOf(source) === 'ar' ? source : add('K2A', 'ar', [source])[0];
}
