/** @import { View } from '../store.js' */
import { counted, grouped, roughly } from '../../model/numbers.js';
import { omissions } from '../../model/story.js';
import { styleOf } from '../../state/state.js';
import { applyPalette, byId, isOutdated, link } from '../dom.js';

/** @type {View} */
export function themeView(state) {
  applyPalette(styleOf(state).palette, state.isDark);
}

/**
 * Says what was run, how it ended, and what the recording leaves out.
 * @type {View}
 */
export function headingView({ replay }) {
  if (!isOutdated(byId('title'), [replay])) return;
  const { run, model, lasso, protocol, team, agentCount, graph } = replay.recording;
  document.title = byId('title').textContent = byId('title').title = run.title;
  byId('setting').textContent = [
    protocol,
    counted(graph.nodeCount, 'node'),
    `${counted(agentCount, 'agent')} (${team.length > 40 ? `${team.slice(0, 39)}…` : team})`,
    model.schedule !== 'sync' && model.schedule,
    model.missingEdges !== 'none'
      && `missing edges: ${model.mostMissing ? `at most ${model.mostMissing}` : model.missingEdges}`,
    run.moves && counted(BigInt(run.moves), 'move'),
  ].filter(Boolean).join(' · ');

  const outcome = byId('outcome');
  const round = BigInt(lasso?.from ?? run.round ?? replay.lastRound);
  const ending = run.outcome === 'round-limit' ? 'reaches its limit' : run.outcome.replaceAll('-', ' ');
  const words = lasso ? 'loops from' : `${ending} ${run.round || run.breaksOff ? 'in' : 'after'}`;
  outcome.replaceChildren(`${words} `, link(`#round=${round}`, `round ${roughly(round)}`));
  outcome.title = `round ${grouped(round)}${run.reason ? `: ${run.reason}` : ''}`;
  outcome.classList.toggle('succeeded', run.succeeded && !lasso);

  const left = omissions(replay);
  byId('omissions').hidden = left.length === 0;
  byId('omissions').textContent = left.join(' ');
}
