import type { SampleFormat } from '../types.ts';

/** The codes of encodings that are not read, by their names. */
export type Unsupported<Code> = Readonly<Record<string, readonly Code[]>>;

/** `shown` is how the header's own documents write the code. */
export function refusal<Code>(header: string, code: Code, shown: string, names: Unsupported<Code>): Error {
  const name = Object.keys(names).find((each) => names[each].includes(code));
  return new Error(`${header} encoding ${shown}${name ? ` (${name})` : ''} is not supported`);
}

/** The numbers by which a header names its sample formats. */
export class SampleCodes {
  readonly formats: readonly SampleFormat[];
  private readonly header: string;
  private readonly codes: readonly number[];
  private readonly unsupported: Unsupported<number>;

  constructor(header: string, codes: Partial<Record<SampleFormat, number>>, unsupported: Unsupported<number> = {}) {
    this.unsupported = unsupported;
    this.header = header;
    this.formats = Object.keys(codes) as SampleFormat[];
    this.codes = Object.values(codes);
  }

  codeOf(format: SampleFormat): number {
    return this.codes[this.formats.indexOf(format)];
  }

  formatOf(code: number): SampleFormat {
    if (!this.codes.includes(code)) throw refusal(this.header, code, `${code}`, this.unsupported);
    return this.formats[this.codes.indexOf(code)];
  }
}
