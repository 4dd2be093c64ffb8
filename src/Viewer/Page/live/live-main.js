// The live page: the replay page's views on a run that the server plays, and the panels that change that run.
/** @import { Mode } from './live.js' */
import { applyPalette, byId, dataUnder } from '../ui/dom.js';
import { AdversaryPanel } from './adversary.js';
import { showBuildForms } from './build-forms.js';
import { Canvas } from './canvas.js';
import { showComplaints } from './complaints.js';
import { Feed } from './feed.js';
import { listenToFields } from './fields.js';
import { showGame } from './game.js';
import { Live } from './live.js';
import { followSession } from './server.js';
import { listenToTakeAway } from './take-away.js';

const live = new Live();

live.views.push(() => {
  const { mode, showsRun, isDark, palette, session: { desk, game } } = live;
  applyPalette(palette, isDark);
  document.body.dataset.shows = showsRun ? 'run' : mode;
  document.body.dataset.tab = mode;
  document.body.dataset.revision = `${live.session.revision}`;
  for (const button of byId('modes').querySelectorAll('button')) {
    button.ariaPressed = `${button.dataset.mode === mode}`;
    button.disabled = Boolean(game && !game.isLifted && button.dataset.mode !== mode);
    button.title = button.disabled ? 'Lift the curtain first' : '';
  }
  byId('undo').toggleAttribute('disabled', mode === 'agent' || !desk?.canUndo);
  byId('redo').toggleAttribute('disabled', mode === 'agent' || !desk?.canRedo);
  byId('take').toggleAttribute('disabled', game ? !game.isLifted : !desk || Boolean(desk.problem));
});

const feed = new Feed(live);
showComplaints(live, feed);
showBuildForms(live, new Canvas(live));
new AdversaryPanel(live, feed);
showGame(live, feed);
listenToTakeAway(live, feed);
listenToFields(live);
byId('speed').before(byId('seek'));

// A setting that was changed is played from its start, while a protocol that was saved comes back to the same round.
// Another model starts anew in any tab: HG's last round is soon reached by jumps, but never under an adversary.
const MODEL = ['protocol', 'schedule', 'missing-edges', 'crashes'];
let built = live.session;
live.views.unshift(() => {
  const { mode, session } = live;
  const isEdited = session.run !== built.run && session.desk?.file?.version === built.desk?.file?.version;
  const isAnotherModel = session.desk && MODEL.some(key => session.desk?.rules[key] !== built.desk?.rules[key]);
  if ((mode === 'build' || isAnotherModel) && isEdited && built.desk) feed.nextRound = 1n;
  built = session;
});

addEventListener('click', event => {
  const mode = /** @type {Mode | undefined} */ (dataUnder(event, 'mode'));
  if (!mode) return;
  // Space is to mean "play" from here on.
  if (event.detail > 0 && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  live.act(async () => {
    if (live.session.game?.isLifted) {
      [live.tab, feed.nextRound] = [mode, 1n];
      await live.change('game/leave');
    }
    live.open(mode);
  });
});

// The replay page listens on the window, so its keys can be kept from it here.
document.addEventListener('keydown', event => {
  const { key, ctrlKey, metaKey, shiftKey, target } = event;
  const isTyping = target instanceof HTMLInputElement && target.value !== target.defaultValue;
  if ((ctrlKey || metaKey) && 'zy'.includes(key.toLowerCase()) && !isTyping) {
    event.preventDefault();
    byId(shiftKey || key === 'y' ? 'redo' : 'undo').click();
  }
  if (live.mode === 'agent' && !live.showsRun && !ctrlKey && !metaKey && /^\d$/.test(key)) {
    /** @type {HTMLElement | null} */ (document.querySelector(`#game button[data-port="${key}"]`))?.click();
  }
  if (!live.showsRun) event.stopPropagation();
});

live.show();
followSession(session => live.take(session), why => live.notify(why, true));
