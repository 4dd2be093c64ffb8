/** @import { Session } from './live-types.js' */
import { DARK, LIGHT } from '../draw/palette.js';
import { byId } from '../ui/dom.js';
import { ask } from './server.js';

/** @typedef {'build' | 'play' | 'adversary' | 'agent'} Mode */

const NOTICE_MILLISECONDS = 7000;

/** What the live page knows beside the replay page's state: the server's session, and which tab is open. */
export class Live {
  constructor() {
    /** @type {Session} */
    this.session = { revision: 0 };
    this.tab = /** @type {Mode} */ (sessionStorage.getItem('tab') ?? 'play');
    this.isDark = matchMedia('(prefers-color-scheme: dark)').matches;
    /** @type {(() => void)[]} */
    this.views = [];
    /** @type {Promise<unknown>} */
    this.queue = Promise.resolve();
    this.waiting = 0;
    this.noticeTimer = 0;
  }

  /** @returns {Mode} */
  get mode() {
    return this.session.game ? 'agent' : this.tab;
  }

  get showsRun() {
    return this.mode === 'agent' ? Boolean(this.session.game?.isLifted) : this.mode !== 'build';
  }

  get palette() {
    return this.isDark ? DARK : LIGHT;
  }

  show() {
    for (const view of this.views) view();
  }

  /** @param {Mode} tab */
  open(tab) {
    this.tab = tab;
    sessionStorage.setItem('tab', tab);
    this.show();
  }

  /** @param {Session} session */
  take(session) {
    if (session.revision <= this.session.revision) return;
    this.session = session;
    this.show();
  }

  /**
   * Asks the server for a change, and shows the session after it.
   * @param {string} name
   * @param {object} [request]
   */
  async change(name, request) {
    this.take(await ask(name, request));
  }

  /**
   * Does something that the user has asked for, after all that was asked for before. So quick clicks are never lost.
   * @param {() => unknown} work
   */
  act(work) {
    this.queue = this.busyWith(this.queue.then(() => this.notify(undefined)).then(work));
  }

  /**
   * Marks the page as busy until some work is done, and tells of its failure.
   * @param {Promise<unknown>} work
   */
  async busyWith(work) {
    document.body.ariaBusy = `${++this.waiting > 0}`;
    try {
      await work;
    } catch (error) {
      this.notify(error instanceof Error ? error.message : `${error}`);
      this.show();
    } finally {
      document.body.ariaBusy = `${--this.waiting > 0}`;
    }
  }

  /**
   * @param {string | undefined} text
   * @param {boolean} stays
   */
  notify(text, stays = false) {
    byId('notice').textContent = text ?? '';
    byId('notice').hidden = !text;
    clearTimeout(this.noticeTimer);
    if (text && !stays) this.noticeTimer = setTimeout(() => this.notify(undefined), NOTICE_MILLISECONDS);
  }
}
