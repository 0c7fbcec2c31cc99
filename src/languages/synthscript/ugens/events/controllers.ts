// The ControlPars of MIDI's controllers.

const numbered = (first: number, last: number, name: (number: number) => string): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => name(first + index));

const unnamed = (first: number, last = first): string[] => numbered(first, last, (number) => `control${number}`);

const COARSE = [
  'bankSelect',
  'modWheel',
  'breathController',
  ...unnamed(3),
  'footController',
  'portamentoTime',
  'dataEntryMSB',
  'channelVolume',
  'balance',
  ...unnamed(9),
  'pan',
  'expressionController',
  'effectControl1',
  'effectControl2',
  ...unnamed(14, 15),
  ...numbered(1, 4, (number) => `generalPurposeController${number}`),
  ...unnamed(20, 31),
];

/** By controller number. */
export const CONTROLLERS: readonly string[] = [
  ...COARSE,
  ...COARSE.map((name) => `${name.replace('MSB', '')}LSB`),
  'damperPedal',
  'portamentoOnOff',
  'sostenuto',
  'softPedal',
  'legatoFootswitch',
  'hold2',
  ...numbered(1, 10, (number) => `soundController${number}`),
  ...numbered(5, 8, (number) => `generalPurpose${number}`),
  'portamentoControl',
  ...unnamed(85, 90),
  ...numbered(1, 5, (number) => `effects${number}Depth`),
  'dataIncrement',
  'dataDecrement',
  'nonRegisteredParameterNumberLSB',
  'nonRegisteredParameterNumber',
  'registeredParameterNumberLSB',
  'registeredParameterNumberMSB',
  ...unnamed(102, 119),
];

/** What a controller's ControlPar is divided by. */
export const fullScaleOf = (number: number): number => (number === 0 || number === 32 ? 1 : 127);

/** Whether it chooses or changes a numbered parameter, and so has no value of its own. */
export const isParameterController = (number: number): boolean =>
  number === 6 || number === 38 || (number >= 96 && number <= 101);

export function survivesReset(number: number): boolean {
  if (number < 64) return [0, 7, 10, 11, 12, 13].includes(number % 32);
  return (number >= 70 && number <= 79) || (number >= 91 && number <= 95);
}
