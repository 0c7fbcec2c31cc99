// Time inside one synth, in seconds from its start.

interface Timer {
  readonly time: number;
  readonly action: () => void;
}

export type Cancel = () => void;

export class Clock {
  now = 0;
  /** The next one is last. */
  private readonly timers: Timer[] = [];

  get nextTime(): number {
    return this.timers.length > 0 ? this.timers[this.timers.length - 1].time : Infinity;
  }

  get pending(): number {
    return this.timers.length;
  }

  after(seconds: number, action: () => void): Cancel {
    const { timers } = this;
    const timer = { time: this.now + (seconds > 0 ? seconds : 0), action };
    timers.splice(timers.findLastIndex(({ time }) => time > timer.time) + 1, 0, timer);
    return () => {
      const index = timers.lastIndexOf(timer);
      if (index >= 0) timers.splice(index, 1);
    };
  }

  runNext(): void {
    const { time, action } = this.timers.pop() as Timer;
    this.now = time;
    action();
  }

  clear(): void {
    this.timers.length = 0;
  }
}

/** A place in a score or a sound, which moves at a speed that may change, and waits for one goal at a time. */
export class Cursor {
  private readonly clock: Clock;
  private position = 0;
  private since = 0;
  private speed = 0;
  private goal: { position: number; action: () => void } | undefined;
  private cancel: Cancel | undefined;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  /** Goes back to 0, and forgets the goal. */
  rewind(): void {
    [this.position, this.since, this.goal] = [0, this.clock.now, undefined];
    this.cancel?.();
  }

  setSpeed(speed: number): void {
    if (speed !== this.speed) this.aim(speed);
  }

  waitFor(position: number, action: () => void): void {
    this.goal = { position, action };
    this.aim(this.speed);
  }

  private aim(speed: number): void {
    const { clock, goal } = this;
    this.position += (clock.now - this.since) * this.speed;
    [this.since, this.speed] = [clock.now, speed];
    this.cancel?.();
    if (!goal || speed <= 0) return;
    this.cancel = clock.after((goal.position - this.position) / speed, () => {
      this.goal = undefined;
      goal.action();
    });
  }
}
