export const MIDI_CHANNELS = 16;

/** The id of the synth that SynthScript allocates on a MIDI channel, from 1. It is far above those that clients use. */
export const channelNode = (channel: number): number => 2_000_000_000 + channel;
