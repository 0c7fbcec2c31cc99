import type { Generator, ListName, ParameterName } from './script.ts';
import { Track } from './track.ts';

/** The UGens for a generator in a voice's def. Modulators that replace each other in a list take the same seat in turn. */
export class Seat {
  readonly type: Generator['type'];
  /** Its place in its list. */
  readonly index: number;
  readonly track = new Track();
  readonly parameters: Partial<Record<ParameterName, Track>> = {};
  /** In the order of their places. A place has two seats if both types come there. */
  readonly lists: Partial<Record<ListName, Seat[]>> = {};
  /** How many seats the whole voice has. */
  readonly total: { seats: number };

  constructor(type: Generator['type'], index: number = 0, total: Seat['total'] = { seats: 0 }) {
    this.type = type;
    this.index = index;
    this.total = total;
    total.seats++;
  }

  trackOf(name: ParameterName): Track {
    this.parameters[name] ??= new Track();
    return this.parameters[name];
  }

  seatIn(name: ListName, index: number, type: Generator['type']): Seat {
    this.lists[name] ??= [];
    const seats = this.lists[name];
    const known = seats.find((seat) => seat.index === index && seat.type === type);
    if (known) return known;
    const seat = new Seat(type, index, this.total);
    seats.splice(seats.findLastIndex((other) => other.index <= index) + 1, 0, seat);
    return seat;
  }
}
