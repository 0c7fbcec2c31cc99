import type { DefCode } from '../../../core/engine/def-code.ts';
import type { DefTable } from '../../../core/engine/defs.ts';
import type { JobContext } from '../../../core/jobs/context.ts';
import type { CacheKey, CodeCache } from '../../../core/platform.ts';
import { writeSynthDefs } from '../../../core/synthdef/write.ts';
import { attempt } from '../attempt.ts';
import { CompilerLink } from '../server/jobs/compiler-link.ts';

/** A thread takes as long to start as so many defs take to compile. */
const FEWEST_WAITING = 24;
/** A score that only misses a few in the cache is not new. */
const MISSES_BEFORE_START = 3;

/**
 * On a score's first run, the engine compiles its defs as they are played, which is mostly in the order in which they came.
 * Meanwhile a thread compiles them from the other end, into the cache. It gets one def for each that the engine has had to
 * compile, which bounds the work on those that are never played.
 */
export class CompileAhead {
  /** The engine has to compile with this. */
  readonly context: JobContext;
  private readonly compiler: Pick<CompilerLink, 'run' | 'close'>;
  private readonly handedOver = new WeakSet<DefCode>();
  private waiting: DefCode[] = [];
  private hasMissed = false;
  private misses = 0;
  private hasStarted = false;

  constructor(context: JobContext, compiler: CompileAhead['compiler'] = new CompilerLink({ isUrgent: false })) {
    const { platform } = context;
    this.compiler = compiler;
    this.context = { ...context, platform: { ...platform, cache: platform.cache && this.watched(platform.cache) } };
  }

  /** Call it after each def that the engine has compiled, or has found in the cache. */
  follow(defs: DefTable): void {
    if (!this.hasMissed) return;
    this.hasMissed = false;
    if (++this.misses < MISSES_BEFORE_START) return;
    const isWaiting = (code: DefCode): boolean => !code.best && !code.isReleased && !this.handedOver.has(code);
    if (this.waiting.length === 0) this.waiting = [...defs.all.values()].map(({ body }) => body.code).filter(isWaiting);
    this.hasStarted ||= this.waiting.length >= FEWEST_WAITING;
    if (!this.hasStarted) this.waiting = [];
    let code = this.waiting.pop();
    while (code && !isWaiting(code)) code = this.waiting.pop();
    if (!code) return;
    this.handedOver.add(code);
    // A def that fails there fails again in its turn, and is told of then. A thread that does not start only costs time.
    attempt(() => {
      const input = { def: writeSynthDefs([code.graph]), form: 'fused' } as const;
      void this.compiler.run({ id: this.misses, kind: 'compileDef', input }, this.context.config);
    });
  }

  close(): Promise<void> {
    return this.compiler.close();
  }

  private watched(cache: CodeCache): CodeCache {
    return {
      find: (key: CacheKey): unknown => cache.find(key),
      keep: (key: CacheKey, value: unknown): void => {
        this.hasMissed = true;
        cache.keep(key, value);
      },
    };
  }
}
