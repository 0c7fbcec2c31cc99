// The playground: joins its panels to what makes the sound.
import { messageOf } from '../../../core/engine/errors.ts';
import { byId, clockOf, setText } from '../../views/dom.ts';
import { type LogLine, LogLines } from '../../views/log-lines.ts';
import { Analysis } from './panels/analysis.ts';
import { DefsView } from './panels/defs.ts';
import { Desk } from './panels/desk.ts';
import { Download } from './panels/download.ts';
import { onFiles } from './panels/drops.ts';
import { pieceOfFiles } from './pieces/dropped.ts';
import { extensionOf, type Piece } from './pieces/piece.ts';
import { LABEL, problemsIn } from './pieces/problems.ts';
import { Output } from './sound/output.ts';
import { Player, type State } from './sound/player.ts';

const REFRESH_MS = 50;
const STATES: Record<State, string> = {
  stopped: 'Stopped',
  starting: 'Starting',
  waiting: 'At the next bar',
  playing: 'Playing',
};

const desk = new Desk();
const analysis = new Analysis();
const logView = new LogLines(byId('log'));
const unshown: LogLine[] = [];
const output = new Output(log, (mix) => analysis.listenTo(mix));
const player = new Player(output, log);
const defs = new DefsView(output, complain);
const download = new Download(() => desk.take(), log, blame);

function log(text: string): void {
  unshown.push({ time: clockOf(new Date()), text });
  if (!LABEL.test(text)) return;
  const problems = problemsIn(text, desk.piece);
  desk.blame(problems.filter(({ place, severity }) => place || severity === 'error'));
}

function complain(error: unknown): void {
  desk.complain([{ severity: 'error', message: messageOf(error) }]);
}

function blame(error: unknown, piece: Piece): void {
  desk.blame(problemsIn(messageOf(error), piece));
  desk.revealError();
}

function refresh(): void {
  const { state } = player;
  document.body.dataset.state = state;
  setText(byId('state'), state === 'playing' && desk.hasErrors ? 'Playing on' : STATES[state]);
  if (unshown.length > 0) logView.append(unshown.splice(0));
}

function play(): void {
  const piece = desk.take();
  player.play(piece).then(
    () => desk.revealError(),
    (error) => blame(error, piece),
  );
  refresh();
}

function stop(): void {
  defs.stop();
  player.stop();
  download.cancel();
  refresh();
}

async function open(files: readonly File[]): Promise<void> {
  const isDef = ({ name }: File): boolean => extensionOf(name) === '.scsyndef';
  const texts = files.filter((file) => !isDef(file));
  if (texts.length > 0) await pieceOfFiles(texts, desk.piece).then((piece) => desk.add(piece), complain);
  for (const file of files.filter(isDef)) await defs.open(file).catch(complain);
}

async function share(): Promise<void> {
  const [link, button] = [await desk.link(), byId('share')];
  try {
    await navigator.clipboard.writeText(link);
    setText(button, 'Copied');
    setTimeout(() => setText(button, 'Copy link'), 1500);
  } catch {
    prompt('The link to this piece:', link);
  }
}

const SHORTCUTS = new Map(Object.entries({ Enter: play, '.': stop }));

function onKey(event: KeyboardEvent): void {
  const action = (event.ctrlKey || event.metaKey) && SHORTCUTS.get(event.key);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat) action();
}

const volume = byId<HTMLInputElement>('volume');
volume.oninput = () => {
  output.volume = volume.valueAsNumber ** 2;
};
byId('play').onclick = play;
byId('stop').onclick = stop;
byId('share').onclick = share;
onFiles(open);
addEventListener('keydown', onKey, { capture: true });
if (/Mac|iP/.test(navigator.platform)) {
  for (const keys of Array.from(document.querySelectorAll('kbd'))) setText(keys, keys.textContent.replace('Ctrl', '⌘'));
}
setInterval(refresh, REFRESH_MS);
