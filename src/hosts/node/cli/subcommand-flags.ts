// The flags of each subcommand, once they are parsed.
import type { Flags } from './flags.ts';

/** What `render`, `play` and `inspect` ask of a file. */
export interface PieceFlags extends Pick<Flags, 'z' | 'D' | 'P' | 'U'> {
  readonly duration?: number;
  readonly rate?: number;
  readonly channels?: number;
  readonly midi?: string;
  readonly input?: string;
  readonly set?: Readonly<Record<string, number>>;
}

export interface PerformanceFlags extends PieceFlags, Pick<Flags, 'a' | 'c' | 'b' | 'n' | 'd' | 'r' | 'T' | 'compat'> {
  readonly seed?: number;
  readonly quiet?: true;
}

export interface RenderFlags extends PerformanceFlags {
  readonly output?: string;
  readonly format?: string;
  readonly plot?: string;
}

export interface PlayFlags extends PerformanceFlags, Pick<Flags, 'Z' | 'ahead' | 's'> {
  readonly H?: string;
  readonly watch?: true;
}

export interface InspectFlags extends PieceFlags {
  readonly json?: true;
  readonly dot?: true;
}

export interface ClassesFlags {
  readonly output?: string;
}

export interface PlaygroundFlags {
  readonly port: number;
  readonly B: string;
  readonly out?: string;
}

export interface SendFlags {
  readonly udp: number;
  readonly tcp?: number;
  readonly host: string;
  readonly password?: string;
  readonly timeout: number;
  readonly listen?: number;
  readonly json?: true;
}
