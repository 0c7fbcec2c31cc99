// How -H and the environment name a JACK server, our client, and the ports that it connects to.

const DEFAULT_CLIENT = 'SuperCollider';

export interface JackName {
  /** Undefined for the default one. */
  readonly server: string | undefined;
  readonly client: string;
}

/** Reads `client`, `server:client` or `server:`, as scsynth does. */
export function parseJackName(name = ''): JackName {
  const [first, second] = name.split(':');
  if (second === undefined) return { server: undefined, client: first || DEFAULT_CLIENT };
  return { server: first || undefined, client: second || DEFAULT_CLIENT };
}

/**
 * The port for each channel, or '' for none. As in scsynth, `wish` is a list of ports, or one pattern without a colon.
 * With no wish, or sclang's `system`, they are the sound card's, which PipeWire may know by no such name.
 */
export function peersOf(
  wish: string | undefined,
  find: (pattern: string, onlyPhysical: boolean) => string[],
): string[] {
  if (wish === '') return [];
  if (wish !== undefined && wish !== 'system') return /[:,]/.test(wish) ? wish.split(',') : find(wish, false);
  const system = find(wish ?? '^system:', false);
  // PipeWire lists the ports of all its cards together.
  return system.length > 0 ? system : find('', true).slice(0, 2);
}
