import { type Host, hostFunction } from '../../core/dsp/host.ts';

function tell({ services }: Host, synth: number, name: Float32Array, buffer: number, has: number, needs: number): void {
  const ugen = String.fromCharCode(...name);
  const fault =
    has === 0 ? 'is not allocated' : `has ${has} ${has === 1 ? 'channel' : 'channels'}, but ${ugen} has ${needs}`;
  services.log(`${services.defName(synth >>> 0)}: ${ugen}: buffer ${buffer} ${fault}`, -1);
}

/** Logs that a buffer does not have the channels of the UGen whose name these character codes spell. */
export const tellMisfit = hostFunction('bufferMisfit', ['floats', 'i32', 'i32', 'i32'], 'void', tell, [], 'unordered');
