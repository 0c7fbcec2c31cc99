// Files from URLs. Whatever fails throws an error that gives just the cause.
import { fromLatin1 } from '../../core/memory/bytes.ts';

/** A browser tells a script no more than that. */
const NO_ANSWER = 'there was no answer, or none that this page may read (CORS)';

function urlOf(place: string, base: string): URL {
  try {
    return new URL(place, base);
  } catch {
    throw new Error('it is not a URL');
  }
}

function checkStatus({ status, statusText }: Response | XMLHttpRequest): void {
  if (status < 200 || status > 299) throw new Error(`the answer was ${status} ${statusText}`.trim());
}

export async function download(place: string, base: string, signal?: AbortSignal): Promise<Blob> {
  const response = await fetch(urlOf(place, base), { signal }).catch(() => Promise.reject(new Error(NO_ANSWER)));
  checkStatus(response);
  return response.blob().catch(() => Promise.reject(new Error('the download broke off')));
}

/** For the readers that cannot wait: front ends, and a stage's defs. It holds the thread up. */
export function downloadNow(place: string, base: string): Uint8Array {
  const request = new XMLHttpRequest();
  request.open('GET', urlOf(place, base), false);
  // A document may only wait for text. This character set has a character for each byte.
  const asText = typeof document !== 'undefined';
  if (asText) request.overrideMimeType('text/plain; charset=x-user-defined');
  else request.responseType = 'arraybuffer';
  try {
    request.send();
  } catch {
    throw new Error(NO_ANSWER);
  }
  checkStatus(request);
  return asText ? fromLatin1(request.responseText) : new Uint8Array(request.response);
}
