import type { Signal, Value } from './signal.ts';

type Constructors<Module> = {
  readonly [Name in keyof Module as Module[Name] extends { readonly declaredInputs: unknown }
    ? Name
    : never]: Module[Name] extends { readonly declaredInputs: infer Inputs }
    ? (inputs?: { readonly [Input in keyof Inputs]?: Value } & { readonly numChannels?: number }) => Signal
    : never;
};

/** With no module's type, any name is taken. */
export type AnyUGens = Readonly<Record<string, { readonly declaredInputs: Readonly<Record<string, unknown>> }>>;

/** Like the package's own `ar`, `kr`, `ir` and `dr`, for the UGens that a module exports. */
export type UserUGens<Module = AnyUGens> = { readonly [Rate in 'ar' | 'kr' | 'ir' | 'dr']: Constructors<Module> };
