import { parentPort } from 'node:worker_threads';
import { help } from '../../../core/runtime/parallel/helper.ts';
import { portOf } from './port.ts';

parentPort?.once('message', ({ setup, port }) => help(setup, portOf(port), () => performance.now()));
