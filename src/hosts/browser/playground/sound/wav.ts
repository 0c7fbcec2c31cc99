import { messageOf } from '../../../../core/engine/errors.ts';
import type { Sound } from '../../../../library/sound.ts';
import type { Log } from '../../../../library/stage/host.ts';
import { encodeWav } from '../../../../library/wav.ts';
import { render } from '../../page/render.ts';
import { USUAL_SECONDS } from '../messages.ts';
import { isScript, type Piece, textsOf } from '../pieces/piece.ts';
import { Script } from './script.ts';

/** A script makes all of a score's notes in one go. */
const PATIENCE_SECONDS = 30;

interface Wishes {
  readonly duration: number | undefined;
  readonly log: Log;
  readonly signal: AbortSignal;
}

async function renderScript(piece: Piece, wishes: Wishes): Promise<Sound> {
  const script = new Script(piece, { log: wishes.log, patience: PATIENCE_SECONDS });
  wishes.signal.addEventListener('abort', () => script.end());
  const { bytes, ...shape } = await script.peer.call('write', piece, wishes.duration).finally(() => script.end());
  return render(bytes, { ...wishes, ...shape });
}

function renderText(piece: Piece, wishes: Wishes): Promise<Sound> {
  return render(piece.files[0].name, { ...wishes, files: textsOf(piece) }).catch((error) => {
    if (wishes.duration !== undefined || !messageOf(error).includes('has no end of its own')) throw error;
    return renderText(piece, { ...wishes, duration: USUAL_SECONDS });
  });
}

export async function wavOf(piece: Piece, wishes: Wishes): Promise<{ file: Blob; seconds: number }> {
  const sound = await (isScript(piece.files[0].name) ? renderScript : renderText)(piece, wishes);
  const file = new Blob([encodeWav(sound) as BlobPart], { type: 'audio/wav' });
  return { file, seconds: sound.channelData[0].length / sound.sampleRate };
}
