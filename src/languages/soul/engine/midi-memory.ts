const Status = { noteOff: 0x80, noteOn: 0x90, keyPressure: 0xa0, control: 0xb0, system: 0xf0 } as const;
const SUSTAIN_PEDAL = 64;
const ENDS_ALL_NOTES = [120, 123];

const statusOf = (message: number): number => (message >> 16) & 0xf0;
const channelOf = (message: number): number => (message >> 16) & 0x0f;
const keyOf = (status: number, channel: number, number: number): number => ((status | channel) << 8) | number;

/** Keeps the MIDI messages that still have an effect, so that new code can take up the notes that are held. */
export class MidiMemory {
  /** The last message for each note and controller, oldest first. A message is three bytes, the status highest. */
  private readonly latest = new Map<number, number>();

  messages(): Iterable<number> {
    return this.latest.values();
  }

  hear(message: number): void {
    const [channel, number, amount] = [channelOf(message), (message >> 8) & 0xff, message & 0xff];
    const status = statusOf(message) === Status.noteOn && amount === 0 ? Status.noteOff : statusOf(message);
    if (status === Status.system) return;
    if (status === Status.noteOff && !this.isPedalled(channel)) {
      this.latest.delete(keyOf(Status.noteOn, channel, number));
      return;
    }
    if (status === Status.noteOn) this.latest.delete(keyOf(Status.noteOff, channel, number));
    const key = keyOf(status, channel, status <= Status.control ? number : 0);
    this.latest.delete(key);
    this.latest.set(key, message);
    if (status !== Status.control) return;
    if (ENDS_ALL_NOTES.includes(number)) this.forgetNotes(channel, Status.noteOn);
    else if (number === SUSTAIN_PEDAL && amount < 64) this.forgetNotes(channel, Status.noteOff);
  }

  private isPedalled(channel: number): boolean {
    return ((this.latest.get(keyOf(Status.control, channel, SUSTAIN_PEDAL)) ?? 0) & 0xff) >= 64;
  }

  /** Forgets the notes for which a message of this status is kept. */
  private forgetNotes(channel: number, status: number): void {
    for (const key of this.latest.keys()) {
      if (key >> 8 !== (status | channel)) continue;
      for (const end of [Status.noteOn, Status.noteOff]) this.latest.delete(keyOf(end, channel, key & 0xff));
    }
  }
}
