'use dsp';

// Facts about the server and the synth.
import { Area, f32, i32, server, synthField, type UGen, ugen } from '../../../core/dsp/index.ts';
import { NodeField, SynthField, World } from '../../../core/memory/layout.ts';
import { TWO_PI } from '../../parts/math.ts';

const fact = (value: () => number): UGen => ugen({ rates: ['ir'], inputs: {}, setup: () => value });

export const SampleRate = fact(() => server.sampleRate);
export const SampleDur = fact(() => 1 / server.sampleRate);
export const RadiansPerSample = fact(() => TWO_PI / server.sampleRate);
export const BlockSize = fact(() => server.blockSize);
export const ControlRate = fact(() => server.sampleRate / server.blockSize);
export const ControlDur = fact(() => server.blockSize / server.sampleRate);

export const NumInputBuses = fact(() => server.config.inputs);
export const NumOutputBuses = fact(() => server.config.outputs);
export const NumAudioBuses = fact(() => server.config.audioBuses);
export const NumControlBuses = fact(() => server.config.controlBuses);
export const NumBuffers = fact(() => server.config.buffers);

const nodeId = synthField(i32, NodeField.id);
const subsampleOffset = synthField(f32, SynthField.subsampleOffset);

export const NodeID = fact(() => nodeId.value);
/** The fraction of a sample by which the synth's bundle was due after the sample that it starts on. */
export const SubsampleOffset = fact(() => subsampleOffset.value);

const census = new Area('the count of synths');

export const NumRunningSynths = ugen({
  rates: ['kr', 'ir'],
  inputs: {},
  setup: () => () => census.ints(World.synthCount, 1)[0],
});
