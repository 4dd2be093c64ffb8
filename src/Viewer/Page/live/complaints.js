// How the protocol's file stands, and what is wrong with it or with the run.
/** @import { Feed } from './feed.js' */
/** @import { Live } from './live.js' */
/** @import { Complaint, ProtocolFile } from './live-types.js' */
import { byId } from '../ui/dom.js';
import { asking, element, fill } from './fields.js';

/** @param {Complaint} complaint */
const item = ({ text, line, source }) => element(
  'li', {}, text, line !== undefined && element('code', {}, element('b', {}, `${line}`), source));

/** @param {ProtocolFile} file */
function stateOf({ name, version, isLoading, errors }) {
  return isLoading ? `${name} is compiling…`
    : errors.length > 0 ? `${name} has errors`
    : version > 1 ? `${name}, version ${version}, is watched`
    : `${name} is watched: save it to play again`;
}

/**
 * @param {Live} live
 * @param {Feed} feed
 * @returns {{title: string, list: Complaint[], offersUse?: boolean, isMild?: boolean} | undefined}
 */
function gravest({ showsRun, session: { desk, game } }, { failure }) {
  const file = game ? undefined : desk?.file;
  if (file?.errors.length) {
    const fault = file.canBeUsed ? 'fails as it is saved now' : 'does not load';
    return { title: `${file.name} ${fault}. The last good run stays.`, list: file.errors, offersUse: file.canBeUsed };
  }
  if (showsRun && !game && desk?.problem) {
    return { title: 'The setting is not legal, so this is the last one that was.', list: [{ text: desk.problem }] };
  }
  if (showsRun && failure) return { title: 'The run fails.', list: [failure] };
  return file?.warnings.length ? { title: 'The compiler warns.', list: file.warnings, isMild: true } : undefined;
}

/**
 * @param {Live} live
 * @param {Feed} feed
 */
export function showComplaints(live, feed) {
  live.views.push(() => {
    const [file, found, panel] = [live.session.desk?.file, gravest(live, feed), byId('complaints')];
    byId('file-state').textContent = file ? stateOf(file) : '';
    panel.hidden = !found;
    panel.classList.toggle('mild', Boolean(found?.isMild));
    fill(
      panel,
      element(
        'div',
        {},
        element('h2', {}, found?.title),
        found?.offersUse && element('button', { id: 'use-rejected', ...asking('use-rejected') }, 'Watch it fail')),
      element('ul', {}, ...(found?.list ?? []).map(item)));
  });
}
