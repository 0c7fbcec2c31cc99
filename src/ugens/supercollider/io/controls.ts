'use dsp';

// A synth's controls. Each has a value of its own, and may be mapped to a bus.
import { busValueOf } from '../../../core/dsp/buses.ts';
import {
  Area,
  afterBlock,
  controls,
  type Floats,
  type f32,
  floats,
  type Ints,
  i32,
  kernel,
  onBlock,
  perBlock,
  perSample,
  readsMappings,
  type Signal,
  synthAddress,
  synthField,
  times,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { mappingsOffset, SynthField } from '../../../core/memory/layout.ts';
import type { SynthDef, UGenSpec } from '../../../core/synthdef/types.ts';
import { controlBuses } from '../../parts/buses.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { slope } from '../../parts/ramps.ts';
import { type FeedbackReader, feedbackReaders, smoother } from './inputs.ts';

const header = new Area("the synth's controls", 0);
/** The same memory under another name, so that clearing a trigger does not keep the other controls awake. */
const triggerHeader = new Area("the synth's trigger controls", 0);
const controlsChanged = synthField(i32, SynthField.controlsChanged);

/** The unit's own controls' values. */
function ownValues(area: Area): Floats {
  const first = SynthField.controls / 4 + unit.specialIndex;
  return area.floats(synthAddress, first + unit.outputs).window(first, unit.outputs);
}

/** For each of the unit's controls: 0, 1 + a control bus, or -1 - an audio bus. */
function ownMappings(): Ints {
  readsMappings();
  const first = mappingsOffset(unit.def.parameters.length) / 4 + unit.specialIndex;
  return header.ints(synthAddress, first + unit.outputs).part(first, unit.outputs);
}

const mappingOf = (channel: number): i32 => ownMappings()[channel];

const busValue = (mapping: i32): f32 => (mapping > 0 ? controlBuses()[mapping - 1] : busValueOf(-1 - mapping));

function controlValue(channel: number, area: Area = header): f32 {
  const mapping = mappingOf(channel);
  return mapping === 0 ? ownValues(area)[channel] : busValue(mapping);
}

function check({ specialIndex, outputs }: UGenSpec, { parameters }: SynthDef): string | undefined {
  const fits = specialIndex >= 0 && specialIndex + outputs.length <= parameters.length;
  return fits ? undefined : `reads ${outputs.length} controls from ${specialIndex} on, of ${parameters.length}`;
}

/** Copies controls or their buses' values. A def may have dozens, so this is one loop for all. */
const readControls = kernel((values: Floats, own: Floats, mappings: Ints): void => {
  for (let at: i32 = 0; at < values.length; at++) {
    const mapping = mappings[at];
    values[at] = mapping === 0 ? own[at] : busValue(mapping);
    // A bus changes without notice, so the controls are read again in the next block.
    if (mapping !== 0) controlsChanged.value = 1;
  }
});

export const Control = ugen({
  rates: ['kr', 'ir'],
  inputs: {},
  outputs: 'any',
  followsControls: true,
  check,
  setup() {
    const values = floats(unit.outputs);
    return () => {
      readControls(values, ownValues(header), ownMappings());
      return times(unit.outputs, (channel) => values[channel]);
    };
  },
});

/** A value that is set lasts for one block. */
export const TrigControl = ugen({
  rates: ['kr'],
  inputs: {},
  outputs: 'any',
  first: 'none',
  check,
  setup: () => () =>
    times(unit.outputs, (channel) => {
      const value = controlValue(channel, triggerHeader);
      ownValues(triggerHeader)[channel] = 0;
      return value;
    }),
});

export const LagControl = ugen({
  rates: ['kr'],
  inputs: { lags: controls },
  outputs: 'any',
  crossing: {},
  check: (spec, def) =>
    spec.inputs.length < spec.outputs.length ? 'needs a lag time for each control' : check(spec, def),
  setup({ lags }) {
    const smoothers = times(unit.outputs, (channel) => smoother(controlValue(channel), lags[channel]));
    return () => smoothers.map((smooth, channel) => smooth(controlValue(channel)));
  },
});

/** A control's own value jumps, a control bus is followed in a line, and an audio bus is read as by InFeedback. */
function audioControl(channel: number, reader: FeedbackReader): Signal {
  let level: f32 = 0;
  let lineEnd: f32 = 0;
  const { mapping, step, samples } = perBlock(() => {
    const source = mappingOf(channel);
    const target = controlValue(channel);
    level = source > 0 ? lineEnd : target;
    return { mapping: source, step: slope(level, target), samples: reader.read(-1 - source) };
  });
  afterBlock(() => {
    if (mapping > 0) lineEnd = level;
  });
  return perSample(() => {
    const [fromBus, before] = [samples[unit.sampleIndex], level];
    level += step;
    return mapping < 0 ? flushDenormal(fromBus) : before;
  });
}

export const AudioControl = ugen({
  rates: ['ar'],
  inputs: {},
  outputs: 'any',
  crossing: {},
  check,
  setup() {
    const readers = feedbackReaders();
    let lastMapping: i32 = 0;
    onBlock(() => {
      if (mappingOf(0) !== lastMapping) for (const reader of readers) reader.forget();
      lastMapping = mappingOf(0);
    });
    const channels = times(unit.outputs, (channel) => audioControl(channel, readers[channel]));
    return () => channels;
  },
});
