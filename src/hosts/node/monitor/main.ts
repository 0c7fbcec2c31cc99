// The monitor's script, which runs in the browser. tools/monitor-page.ts builds it into the page.

import { byId, clockOf, setText } from '../../views/dom.ts';
import { ControlsView } from './controls.ts';
import { DefsView } from './defs.ts';
import { Link, type LinkState, Unanswered } from './link.ts';
import { LogView } from './log.ts';
import { METER_SECONDS, MetersView } from './meters.ts';
import { NodesView } from './nodes.ts';
import { ScopeView } from './scope.ts';
import { StatusView } from './status.ts';

const STATE_NAMES = {
  connecting: 'Connecting',
  live: 'Live',
  paused: 'Paused',
  locked: 'Locked',
  lost: 'Reconnecting',
};

const status = new StatusView();
const controls = new ControlsView();
const nodes = new NodesView(controls);
const defs = new DefsView(controls);
const meters = new MetersView();
const scope = new ScopeView();
const log = new LogView();
const password = byId<HTMLInputElement>('password');
let isPaused = false;
/** When the page last stopped following a server, while it does not follow one. */
let stoppedAt: string | undefined;
/** What is shown came over a connection that has since been lost. */
let isOld = false;

function noticeOf(state: keyof typeof STATE_NAMES): string {
  if (stoppedAt === undefined || state === 'locked') return '';
  const age = `All that is shown is from ${stoppedAt}.`;
  if (state !== 'paused') return `The server does not answer. ${age}`;
  return isOld ? `The connection was lost, so these nodes may be gone. ${age} Resume to see the server as it is.` : age;
}

function showState(): void {
  const state = link.state === 'live' && isPaused ? 'paused' : link.state;
  if (state === 'live') {
    if (isOld) for (const view of [controls, nodes, defs, log]) view.reset();
    [stoppedAt, isOld] = [undefined, false];
  } else if (document.body.dataset.state === 'live') stoppedAt = clockOf(new Date());
  document.body.dataset.state = state;
  document.body.classList.toggle('old', isOld);
  setText(byId('state'), STATE_NAMES[state]);
  setText(byId('notice'), noticeOf(state));
  setText(byId('pause'), isPaused ? 'Resume' : 'Pause');
}

const link = new Link((state: LinkState) => {
  isOld ||= state === 'lost';
  showState();
  status.latest = undefined;
  if (state !== 'locked') return;
  setText(byId('refusal'), link.wasRefused ? 'That is not the password.' : '');
  password.focus();
  password.select();
});

/** Skips a turn while `most` refreshes are unanswered. A page that is hidden or paused asks for nothing. */
function poll(milliseconds: number, refresh: () => Promise<void> | undefined, most: number = 1): void {
  let unanswered = 0;
  setInterval(async () => {
    if (link.state !== 'live' || isPaused || document.hidden || unanswered >= most) return;
    unanswered++;
    try {
      await refresh();
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
    } finally {
      unanswered--;
    }
  }, milliseconds);
}

poll(250, () => status.refresh(link));
poll(250, () => log.refresh(link));
poll(200, () => controls.refresh(link, () => nodes.refresh(link)));
poll(1000, () => defs.refresh(link));
poll(50, async () => void (await Promise.all([nodes.refreshLoads(link), defs.refreshLoads(link)])));
poll(60, () => status.latest && scope.refresh(link, status.latest));
// These overlap, so that no peak falls between two.
poll(500 * METER_SECONDS, () => status.latest && meters.refresh(link, status.latest), 3);

byId('pause').onclick = () => {
  isPaused = !isPaused;
  showState();
};
byId('login').onsubmit = (event) => {
  event.preventDefault();
  link.logIn(password.value);
};
link.connect();
