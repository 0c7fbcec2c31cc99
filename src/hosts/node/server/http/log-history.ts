import { OscError } from '../../../../core/osc/packet.ts';
import { OscReader } from '../../../../core/osc/reader.ts';
import { OscWriter } from '../../../../core/osc/writer.ts';

const KEPT_LINES = 500;
const LONGEST_LINE = 1000;
const COMMAND = Buffer.from('/tssynth/log\0');

/** The log's last lines. Clients fetch them, so one that is slow has nothing queued for it. */
export class LogHistory {
  private readonly entries: { seconds: number; text: string }[] = [];
  private total = 0;

  add(line: string): void {
    // A slice would keep the whole line in memory.
    const text = line.length > LONGEST_LINE ? `${Buffer.from(line.slice(0, LONGEST_LINE))}…` : line;
    this.entries[this.total++ % KEPT_LINES] = { seconds: Date.now() / 1000, text };
  }

  /** The reply, if the packet is `/tssynth/log`. The engine reports a malformed one. */
  answer(packet: Uint8Array): Uint8Array | undefined {
    if (!COMMAND.equals(packet.subarray(0, COMMAND.length))) return undefined;
    try {
      return this.linesFrom(new OscReader().open(packet, 0, packet.length).int());
    } catch (error) {
      if (error instanceof OscError) return undefined;
      throw error;
    }
  }

  private linesFrom(wanted: number): Uint8Array {
    const { total } = this;
    const first = Math.min(total, Math.max(0, wanted, total - KEPT_LINES));
    const message = new OscWriter().begin('/tssynth/log.reply').int(total).int(first);
    for (let index = first; index < total; index++) {
      const { seconds, text } = this.entries[index % KEPT_LINES];
      message.double(seconds).string(text);
    }
    return message.finish();
  }
}
