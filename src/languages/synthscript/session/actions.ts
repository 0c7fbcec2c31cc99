// What commands and MIDI do to the synths of the 16 channels.

import type { Message } from '../../../core/pieces/messages.ts';
import { channelNode } from '../channel-nodes.ts';
import type { Order } from '../ugens/events/template.ts';
import type { Program } from './library.ts';

const [AT_TAIL, IN_PLACE, ROOT] = [1, 4, 0];

export type Action = { readonly channel: number; readonly program: Program } & (
  | { readonly kind: 'allocate'; readonly replaces: boolean; readonly values: ReadonlyMap<number, number> }
  | { readonly kind: 'set'; readonly values: ReadonlyMap<number, number> }
  | { readonly kind: 'order'; readonly order: Order }
  | { readonly kind: 'free' }
);

export function messageOf(action: Action): Message {
  const id = channelNode(action.channel);
  const { def, controls, eventUnit } = action.program.algorithm;
  if (action.kind === 'free') return ['/n_free', id];
  if (action.kind === 'order') {
    const { kind, ...rest } = action.order;
    return ['/u_cmd', id, eventUnit, kind, JSON.stringify(rest)];
  }
  const values = [...action.values].flatMap(([index, value]) => [controls[index].name, value]);
  if (action.kind === 'set') return ['/n_set', id, ...values];
  return ['/s_new', def.name, id, ...(action.replaces ? [IN_PLACE, id] : [AT_TAIL, ROOT]), ...values];
}
