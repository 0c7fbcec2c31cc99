import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Port } from '../../../core/runtime/parallel/board.ts';

export function portOf<Out, In>(port: MessagePort): Port<Out, In> {
  return { post: (message) => port.postMessage(message), receive: () => receiveMessageOnPort(port)?.message };
}
