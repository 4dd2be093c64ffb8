/** @import { State } from '../state/state.js' */
/** @import { Store } from '../ui/store.js' */
/** @import { Live } from './live.js' */
/** @import { Complaint, Sought, Stretch } from './live-types.js' */
import { parseRound, roughly } from '../model/numbers.js';
import { COMMANDS } from '../state/commands.js';
import { withRecording } from '../state/opening.js';
import { goTo } from '../state/travel.js';
import { byId } from '../ui/dom.js';
import { openPage } from '../ui/page.js';
import { ask } from './server.js';

/** @type {Record<string, [kind: string, isBackwards: boolean, what: string]>} */
const SEEKS = {
  'next-meeting': ['meeting', false, 'meeting'],
  'previous-meeting': ['meeting', true, 'meeting'],
  'next-event': ['change', false, 'change of state'],
  'previous-event': ['change', true, 'change of state'],
  'last': ['end', false, 'end'],
};

const TELLING_MILLISECONDS = 100;

function roundInAddress() {
  const round = parseRound(new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B')).get('round') ?? '1');
  return typeof round === 'string' || round < 1n ? 1n : round;
}

/**
 * A new recording fills the round's field anew, and may come while the user types there.
 * @param {() => void} show
 */
function keepingWhatIsTyped(show) {
  const field = /** @type {HTMLInputElement} */ (byId('round'));
  const { value, selectionStart, selectionEnd, dataset: { round } } = field;
  show();
  if (document.activeElement !== field || field.dataset.round !== round) return;
  field.value = value;
  field.setSelectionRange(selectionStart, selectionEnd);
}

/**
 * Keeps the replay page's views supplied with the engine's rounds. A step only draws, because the rounds around the one
 * that is shown are fetched before they are needed.
 */
export class Feed {
  /** @param {Live} live */
  constructor(live) {
    this.live = live;
    /** @type {Store | undefined} It is made with the first recording. */
    this.store = undefined;
    /** @type {((state: State) => void)[]} */
    this.views = [];
    /** @type {number | undefined} The run that is shown or on its way. */
    this.run = undefined;
    /** @type {bigint | undefined} The round at which the next run opens, if not at the one that is shown. */
    this.nextRound = undefined;
    this.goesOn = false;
    /** @type {Complaint | undefined} */
    this.failure = undefined;
    /** The round around which the recording is whole, and the frames beyond which the next is fetched. */
    this.focus = { round: 1n, low: 0, high: Infinity };
    /** @type {{abort: AbortController, done: Promise<void>} | undefined} */
    this.loading = undefined;
    this.telling = 0;
    live.views.push(() => this.followRun());
    this.takeOverCommands();
  }

  get round() {
    return this.store?.state.moment.round ?? roundInAddress();
  }

  /** Waits until what is shown is the server's run. */
  async settled() {
    while (this.loading) await this.loading.done;
  }

  followRun() {
    const { showsRun, session: { run } } = this.live;
    if (!showsRun && this.store?.state.isPlaying) this.store.set({ isPlaying: false });
    if (!showsRun || run === undefined || run === this.run) return;
    const round = this.nextRound ?? this.round;
    [this.run, this.nextRound] = [run, undefined];
    this.load(round, true);
  }

  /**
   * @param {bigint} round
   * @param {boolean} goesThere Whether to show that round, or to stay wherever the user is by then.
   */
  load(round, goesThere) {
    this.loading?.abort.abort();
    const abort = new AbortController();
    const fetched = ask('record', { round, brief: this.live.mode === 'adversary' }, abort.signal)
      .then(stretch => abort.signal.aborted || this.take(stretch, round, goesThere))
      .catch(error => {
        if (abort.signal.aborted) return;
        [this.failure, this.goesOn] = [{ text: error.message }, false];
        this.focus = { round, low: 0, high: Infinity };
        this.store?.set({ isPlaying: false });
      })
      .then(() => {
        if (abort.signal.aborted) return;
        this.loading = undefined;
        this.live.show();
        if (this.store) this.lookAhead(this.store.state);
      });
    this.loading = { abort, done: goesThere ? this.live.busyWith(fetched) : fetched };
    return this.loading.done;
  }

  /**
   * @param {Stretch} stretch
   * @param {bigint} round
   * @param {boolean} goesThere
   */
  take({ goesOn, failure, recording: whole }, round, goesThere) {
    // What is thinned out comes when it is wanted, so the page need not tell of it.
    const open = { goesOn, outcome: 'goes on', round: undefined, moves: undefined, reason: undefined };
    const recording = { ...whole, run: goesOn ? { ...whole.run, ...open } : whole.run, kept: [] };
    [this.goesOn, this.failure] = [goesOn, failure];
    if (this.store) {
      const { store } = this;
      keepingWhatIsTyped(() => store.update(state => withRecording(state, recording, goesThere ? round : undefined)));
    } else {
      this.store = openPage(recording);
      this.store.views.push((state, before) => this.watch(state, before), ...this.views);
      this.store.update(state => goTo(state, round));
    }
    byId('outcome').classList.toggle('open', goesOn && !recording.lasso);

    const { replay } = this.store.state;
    const { frame } = replay.nearest(round);
    let [first, last] = [frame, frame];
    while (first > 0 && replay.gapAfter(first - 1) === 0n) first--;
    while (last < replay.lastFrame && replay.gapAfter(last) === 0n) last++;
    const high = last < replay.lastFrame || goesOn ? (frame + last) / 2 : Infinity;
    this.focus = { round, low: first === 0 ? 0 : (first + frame) / 2, high };
  }

  /**
   * @param {State} state
   * @param {State} [before]
   */
  watch(state, before) {
    if (state.isDark !== this.live.isDark) {
      this.live.isDark = state.isDark;
      this.live.show();
    }
    const { missed, replay } = state;
    if (missed !== undefined && missed !== before?.missed && before?.replay === replay
      && (this.goesOn || missed < replay.lastRound)) {
      this.load(missed, true);
    }
    this.lookAhead(state);
    if (this.live.session.desk?.file && state.moment !== before?.moment) this.tellRound();
  }

  // The server tries a protocol that is saved up to the round that is shown. If it is gone, the page hears so anyway.
  tellRound() {
    this.telling ||= setTimeout(() => {
      this.telling = 0;
      ask('shows', { round: this.round }).catch(() => {});
    }, TELLING_MILLISECONDS);
  }

  /** @param {State} state */
  lookAhead({ moment: { round, frame } }) {
    const { focus } = this;
    const isNearAnEdge = round !== focus.round && (frame < focus.low || frame > focus.high);
    if (!this.loading && this.live.showsRun && isNearAnEdge) this.load(round, false);
  }

  /** @param {bigint} round */
  async show(round) {
    await this.settled();
    this.store?.update(state => goTo(state, round));
    await this.settled();
  }

  /**
   * @param {string} kind
   * @param {boolean} backwards
   * @param {string} what
   */
  async seek(kind, backwards, what) {
    await this.settled();
    const known = this.store?.state.replay.lastRound ?? 1n;
    if (kind === 'end' && !this.goesOn) return this.show(known);
    /** @type {Sought} */
    const { round, isFound, hasEnded } = await ask('seek', { kind, backwards, round: this.round });
    await this.show(BigInt(round));
    const remark = backwards ? `There is no earlier ${what}.`
      : !hasEnded ? `No ${what} comes up to round ${roughly(BigInt(round))}; ask again to look further.`
      : kind === 'end' ? '' : `The run ends with no further ${what}.`;
    if (!isFound) this.store?.set({ remark });
  }

  // These would look only at the rounds that the page has.
  takeOverCommands() {
    for (const command of COMMANDS) {
      const [name, , , recorded] = command;
      if (name in SEEKS) {
        command[3] = state => {
          this.live.act(() => this.seek(...SEEKS[name]));
          return { ...state, isPlaying: false };
        };
      } else if (name === 'forward' || name === 'round-forward') {
        command[3] = state => {
          if (!this.goesOn || state.moment.round < state.replay.lastRound) return recorded(state);
          this.live.act(() => this.settled().then(() => this.show(this.round + 1n)));
          return { ...state, isPlaying: false };
        };
      }
    }
  }
}
