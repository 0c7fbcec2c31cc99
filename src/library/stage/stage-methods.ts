import type { StageParts } from './stage.ts';
import type { ControlsOf, Playable, PlayOptions, Settings, Voice } from './types.ts';

type Stage = StageParts['stage'];

export const STAGE = Symbol('stage');

/** A stage's members as methods, so that those of a user's subclass of `Score` come first. */
export abstract class StageMethods implements Stage {
  protected abstract readonly [STAGE]: Stage;

  get now(): number {
    return this[STAGE].now;
  }

  play<Def extends Playable>(
    def: Def,
    controls?: Settings<ControlsOf<Def>>,
    options?: PlayOptions,
  ): Voice<ControlsOf<Def>> {
    return this[STAGE].play(def, controls, options);
  }

  effect<Def extends Playable>(
    def: Def,
    controls?: Settings<ControlsOf<Def>>,
    options?: PlayOptions,
  ): Voice<ControlsOf<Def>> {
    return this[STAGE].effect(def, controls, options);
  }

  audioBus(...args: Parameters<Stage['audioBus']>): ReturnType<Stage['audioBus']> {
    return this[STAGE].audioBus(...args);
  }

  controlBus(...args: Parameters<Stage['controlBus']>): ReturnType<Stage['controlBus']> {
    return this[STAGE].controlBus(...args);
  }

  buffer(...args: Parameters<Stage['buffer']>): ReturnType<Stage['buffer']> {
    return this[STAGE].buffer(...args);
  }

  get tempo(): number {
    return this[STAGE].tempo;
  }

  set tempo(value: number) {
    this[STAGE].tempo = value;
  }

  get beatsPerBar(): number {
    return this[STAGE].beatsPerBar;
  }

  set beatsPerBar(value: number) {
    this[STAGE].beatsPerBar = value;
  }

  get beat(): number {
    return this[STAGE].beat;
  }

  get bar(): number {
    return this[STAGE].bar;
  }

  get nextBar(): number {
    return this[STAGE].nextBar;
  }

  setTempo(...args: Parameters<Stage['setTempo']>): ReturnType<Stage['setTempo']> {
    return this[STAGE].setTempo(...args);
  }

  timeOfBeat(...args: Parameters<Stage['timeOfBeat']>): ReturnType<Stage['timeOfBeat']> {
    return this[STAGE].timeOfBeat(...args);
  }

  timeOfBar(...args: Parameters<Stage['timeOfBar']>): ReturnType<Stage['timeOfBar']> {
    return this[STAGE].timeOfBar(...args);
  }

  loop(...args: Parameters<Stage['loop']>): ReturnType<Stage['loop']> {
    return this[STAGE].loop(...args);
  }
}
