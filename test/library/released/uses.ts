// A use of each released export, option and member. It is type-checked against dist/types, and never run.
// Add to it with each release. A line that has to change is a user's program that breaks.
import {
  type Argument,
  adsr,
  ar,
  type Bus,
  type Client,
  CommandError,
  type ConnectOptions,
  type Control,
  type ControlBus,
  type ControlValues,
  type Curve,
  chord,
  connect,
  decodeSynthDefs,
  type Envelope,
  encodeSynthDefs,
  encodeWav,
  type FileOptions,
  hz,
  type Loop,
  type LoopEvent,
  loadSynthDef,
  type Message,
  type NoteOptions,
  type Pattern,
  type Piece,
  type PieceStage,
  type Placement,
  percussive,
  RenderError,
  type RenderedFile,
  type RenderOptions,
  type Reply,
  render,
  renderToFile,
  Score,
  type ScoreOptions,
  type Server,
  type ServerOptions,
  type Signal,
  type Sound,
  type SoundBuffer,
  type Source,
  type Stage,
  type Status,
  type SynthDef,
  type SynthDefOptions,
  scale,
  signal,
  startServer,
  synthDef,
  type Take,
  TimeoutError,
  type Value,
  type Voice,
  type WavFormat,
} from 'tssynth';

/** Takes a value of that type, but not one that has decayed to `any`. */
declare function gives<Type>(): <Given extends Type>(
  value: Given,
  ...notAny: 0 extends 1 & Given ? [never] : []
) => void;
/** Stands for every value of that type. */
declare function some<Type>(): Type;

const [number, text, yes, bytes] = [some<number>(), some<string>(), some<boolean>(), some<Uint8Array>()];
const numbers = some<readonly number[]>();
const log = (line: string): void => void line;

type AnyValue = number | Signal | readonly AnyValue[];
const value = some<AnyValue>();
const curve = some<'step' | 'linear' | 'exponential' | 'sine' | 'welch' | 'squared' | 'cubed' | 'hold' | AnyValue>();

type Words<Text> = Text extends `${infer Word} ${infer Rest}` ? Word | Words<Rest> : Text;
type Unary =
  | Words<'neg not bitNot abs ceil floor frac sign squared cubed sqrt exp reciprocal midicps cpsmidi midiratio'>
  | Words<'ratiomidi dbamp ampdb octcps cpsoct log log2 log10 sin cos tan asin acos atan sinh cosh tanh distort'>
  | Words<'softclip rand rand2 linrand bilinrand sum3rand coin rectWindow hanWindow welWindow triWindow ramp scurve'>;
type Binary =
  | Words<'add sub mul div idiv mod pow eq ne lt gt le ge min max bitAnd bitOr bitXor leftShift rightShift lcm gcd'>
  | Words<'round roundUp trunc atan2 hypot hypotApx ring1 ring2 ring3 ring4 difsqr sumsqr sqrsum sqrdif absdif'>
  | Words<'thresh amclip scaleneg clip2 excess fold2 wrap2 firstArg rrand exprand'>;

export function signals(): void {
  gives<Value>()(value);
  const x = signal(value);
  gives<Signal>()(x);
  gives<number>()(x.channelCount);
  gives<Signal[]>()([...x]);
  const unary = some<Unary>();
  const binary = some<Binary>();
  gives<Signal>()(x[unary]());
  gives<Signal>()(x[binary](value));
  gives<Signal>()(x[some<'dup' | 'sum' | 'splay' | 'lag'>()]());
  gives<Signal>()(x[some<'channel' | 'dup'>()](number));
  gives<Signal>()(x[some<'splay' | 'lag'>()](value));
  gives<Signal>()(x[some<'madd' | 'range' | 'exprange' | 'clip' | 'fold' | 'wrap'>()](value, value));
  gives<Signal>()(x[some<'linlin' | 'linexp' | 'explin'>()](value, value, value, value));
  gives<Signal>()(x.map((_channel: Signal, _index: number) => value));
}

export function envelopes(): void {
  gives<Curve>()(curve);
  const stages: readonly Stage[] = [
    { to: value, seconds: value },
    { to: value, seconds: value, curve },
  ];
  some<Envelope[]>().push({ stages }, { start: value, stages, release: stages, loopFrom: number });
  gives<Envelope>()(percussive());
  gives<Envelope>()(adsr());
  gives<Envelope>()(percussive({ attack: value, release: value, curve }));
  gives<Envelope>()(adsr({ attack: value, decay: value, sustain: value, release: value, curve }));
  for (const empty of [percussive({}), adsr({})]) gives<readonly Stage[]>()(empty.stages);
}

export function defs(): void {
  const rate = some<'kr' | 'ir' | 'tr' | 'ar'>();
  const controls: Control[] = [number, numbers, { value: number }, { value: numbers, rate, lag: number }];
  const options: SynthDefOptions<'a' | 'b'>[] = [{}, { variants: { low: { a: number }, wide: { b: numbers } } }];
  const def = synthDef(text, { a: controls[0], b: 1 }, ({ a }) => gives<Signal>()(a), options[0]);
  gives<SynthDef<'a' | 'b'>>()(def);
  gives<SynthDef>()(synthDef(text, {}, () => ar.SinOsc()));

  interface Released {
    readonly name: string;
    readonly constants: readonly number[];
    readonly parameters: readonly number[];
    readonly parameterNames: readonly {
      readonly name: string;
      readonly index: number;
      readonly annotations?: Readonly<Record<string, string | number | boolean>>;
    }[];
    readonly ugens: readonly {
      readonly name: string;
      readonly rate: 0 | 1 | 2 | 3;
      readonly specialIndex: number;
      readonly inputs: readonly { readonly ugen: number; readonly index: number }[];
      readonly outputs: readonly (0 | 1 | 2 | 3)[];
    }[];
    readonly variants: readonly { readonly name: string; readonly parameters: readonly number[] }[];
  }
  gives<Released>()(def);
  gives<object | undefined>()(def.parameterNames[0].annotations);
  gives<Uint8Array>()(encodeSynthDefs(def, some<Released>()));
  gives<SynthDef[]>()(decodeSynthDefs(bytes));
}

type AnyArgument = number | string | Uint8Array | readonly AnyArgument[];
const argument: Argument = some<AnyArgument>();
const message: Message = some<readonly [string, ...AnyArgument[]]>();
const tone = some<SynthDef<'freq' | 'amp'>>();
const settings: ControlValues<'freq' | 'amp'> = { freq: some<number | string | readonly (number | string)[]>() };
const anySettings: ControlValues = { [text]: number };
const position = some<'head' | 'tail' | 'before' | 'after' | 'replace'>();
const [placement]: Placement[] = [{ target: number, position }, {}];

export function scores(): void {
  const [options]: ScoreOptions[] = [{ duration: number, channels: number }, {}];
  const [note]: NoteOptions[] = [{ duration: number, target: number, position }, {}];
  const [score] = [new Score(options), new Score()];
  gives<number>()(score.channels);
  gives<number>()(score.duration);
  score.load(tone, some<SynthDef>());
  gives<number>()(score.sample(text));
  gives<number>()(score.synth(number, tone));
  gives<number>()(score.synth(number, tone, settings, note));
  gives<number>()(score.synth(number, text, { anything: number }));
  gives<number>()(score.group(number));
  gives<number>()(score.group(number, placement));
  score.set(number, number, anySettings);
  score.free(number, number);
  score.add(number, message);
  score.add(number, message, message, [text]);
  gives<Uint8Array>()(score.toBytes());
}

export function renders(): void {
  const source: Source = some<Score | Uint8Array | string>();
  const sound: Sound = { sampleRate: number, channelData: some<readonly Float32Array[]>() };
  const [options]: RenderOptions[] = [
    { duration: number, sampleRate: number, channels: number, blockSize: number, seed: number, threads: number },
    { input: sound, midi: text, controls: some<Readonly<Record<string, number>>>(), loadDefs: yes, log },
    { input: text, signal: some<AbortSignal>(), compat: some<'3.13' | '3.14'>() },
    {},
  ];
  const format = some<'int8' | 'int16' | 'int24' | 'int32' | 'float' | 'double' | 'mulaw' | 'alaw'>();
  const [fileOptions]: FileOptions[] = [{ format }, options];
  gives<keyof FileOptions>()(some<keyof RenderOptions>());
  gives<Promise<Sound>>()(render(source));
  gives<Promise<{ sampleRate: number; channelData: readonly Float32Array[] }>>()(render(source, options));
  gives<Promise<RenderedFile>>()(renderToFile(source, text));
  gives<Promise<Record<'sampleRate' | 'channels' | 'frames' | 'peak', number>>>()(
    renderToFile(source, text, fileOptions),
  );
  const wavFormat: WavFormat = some<'int16' | 'int24' | 'int32' | 'float'>();
  gives<Uint8Array>()(encodeWav(sound));
  gives<Uint8Array>()(encodeWav(sound, wavFormat));
}

export function errors(): void {
  const reply: Reply = { address: text, args: [argument] };
  gives<Error & { name: 'RenderError'; failures: readonly string[] }>()(new RenderError(some<readonly string[]>()));
  gives<Error & { name: 'CommandError'; command: string; reason: string }>()(new CommandError(reply));
  gives<Error & { name: 'TimeoutError' }>()(new TimeoutError(text));
}

export function clients(client: Client): void {
  const protocol = some<'udp' | 'tcp'>();
  const [options]: ConnectOptions[] = [{ host: text, port: number, protocol, password: text, timeout: number }, {}];
  gives<Promise<Client>>()(connect());
  gives<Promise<Client>>()(connect(options));
  gives<Promise<Reply[]>>()(client.call(text));
  gives<Promise<{ address: string; args: readonly AnyArgument[] }[]>>()(client.call(text, argument, argument));
  client.send(text);
  client.send(text, argument, argument);
  client.schedule(number, message, message);
  gives<Promise<void>>()(client.load(tone, some<SynthDef>()));
  gives<Promise<number>>()(client.synth(tone));
  gives<Promise<number>>()(client.synth(tone, settings, placement));
  gives<Promise<number>>()(client.synth(text, { anything: number }));
  gives<Promise<number>>()(client.group());
  gives<Promise<number>>()(client.group(placement));
  gives<Promise<void>>()(client.free(number));
  gives<Promise<void>>()(client.set(number, anySettings));
  gives<number>()(client.nodeId());
  gives<Promise<Status>>()(client.status());
  type Figure = 'ugens' | 'synths' | 'groups' | 'defs' | 'averageCpu' | 'peakCpu' | 'sampleRate' | 'actualSampleRate';
  gives<Record<Figure, number>>()(some<Status>());
  gives<() => void>()(client.on(text, (reply) => gives<Reply>()(reply)));
  gives<Promise<Reply>>()(client.next(text));
  gives<Promise<Reply>>()(client.next(text, {}));
  gives<Promise<Reply>>()(client.next(text, { where: (_reply: Reply) => yes, timeout: number }));
  gives<Promise<void>>()(client.close());
}

export function servers(server: Server): void {
  const [options]: ServerOptions[] = [
    { device: some<string | null>(), outputs: number, inputs: number, sampleRate: number, bufferSize: number },
    { blockSize: number, threads: number, loadDefs: yes, restrictedPath: text, timeout: number, log },
    { compat: some<'3.13' | '3.14'>() },
    { udpPort: number, tcpPort: number, httpPort: number, address: text, password: text },
    {},
  ];
  gives<Promise<Server>>()(startServer());
  gives<Promise<Server>>()(startServer(options));
  gives<Client>()(server);
  gives<number>()(server.sampleRate);
  gives<number | undefined>()(server[some<'udpPort' | 'tcpPort' | 'httpPort'>()]);
  gives<Promise<void>>()(server.stopped);
}

export async function stages(stage: PieceStage, client: Client): Promise<void> {
  gives<PieceStage>()(some<Score | Client | Server>());
  some<Piece[]>().push(stages.bind(null, stage, client), (_stage: PieceStage) => {});
  const [when, url, floats] = [{ at: number }, some<URL>(), some<Float32Array>()];
  const [bus, control]: [Bus, ControlBus] = [stage.audioBus(number), stage.controlBus(number)];
  gives<{ rate: 'audio' | 'control'; channels: number; index: Promise<number> }>()(
    stage[some<'audioBus' | 'controlBus'>()](),
  );
  control.set(some<number | readonly number[] | Float32Array>(), when);
  const buffer: SoundBuffer = await stage.buffer(some<string | URL | Uint8Array | ArrayBuffer | Sound>());
  gives<Record<'index' | 'frames' | 'channels' | 'sampleRate' | 'duration', number>>()(
    await stage.buffer({ frames: number, channels: number, sampleRate: number }),
  );
  await stage.load(tone, tone);
  const voice: Voice<'freq' | 'amp'> = stage.play(tone, { freq: bus, amp: buffer }, { at: number, duration: number });
  gives<{ id: number; ended: Promise<void> }>()(stage.effect(text, { anything: [number, control] }, when));
  stage.play(url);
  stage.play('pad', { cutoff: floats });
  // @ts-expect-error The bundled defs' controls have types.
  stage.play('kick', { cutoff: number });
  // @ts-expect-error So have a score's.
  new Score({ log }).play(tone, { frq: number });
  // @ts-expect-error And those of a file.
  stage.play(loadSynthDef(url, { name: text, controls: ['freq'] }), { frq: number });
  gives<SynthDef>()(loadSynthDef(text));
  voice.set({ freq: numbers }, when);
  for (const end of [voice.release, voice.free, bus.free, buffer.free]) [end(), end(when)];

  gives<number>()(stage[some<'now' | 'tempo' | 'beatsPerBar' | 'beat' | 'bar' | 'nextBar'>()]);
  [stage.tempo, stage.beatsPerBar] = [stage.timeOfBeat(number), stage.timeOfBar(number)];
  stage.setTempo(number, when);
  const event: LoopEvent = {
    def: tone,
    beats: number,
    hold: number,
    rest: yes,
    controls: { beats: bus },
    freq: numbers,
  };
  const [pattern]: Pattern[] = [[event, {}], some<() => Generator<LoopEvent>>(), { queryArc: () => some<object[]>() }];
  const loop: Loop = stage.loop(text, pattern, { at: number, def: text, controls: { out: bus } });
  loop.stop(when);

  const take: Take = await client.record(text, { channels: number, format: some<WavFormat>() });
  gives<string>()(take.path);
  gives<Promise<void>>()(take.stop());
  await Promise.all([connect({ latency: number, log }), startServer({ latency: number })]);

  const note = some<string | number>();
  gives<number>()(hz(note));
  gives<number[][]>()([hz([note]), scale(note), scale(note, text, number), chord(note), chord(note, text)]);
  gives<Envelope[]>()([percussive({ level: value }), adsr({ level: floats })]);
  gives<Signal[]>()([
    ar.DiskOut({ channels: value }),
    ar.RecordBuf({ channels: value }),
    ar.BufWr({ channels: value }),
  ]);
}
