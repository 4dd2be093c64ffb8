// One table gives the keys, the buttons and the help.
/** @import { State } from './state.js' */
import { WHOLE } from '../draw/stage.js';
import { clamp } from '../model/numbers.js';
import { storyOf } from '../model/story.js';
import { panned, toggledNearby, zoomed } from './camera.js';
import { choosingNeighbour, toggledComparison } from './choice.js';
import { SPEEDS } from './state.js';
import { atStop, goTo, nudged, sought, stepped, stopBeyond, timeZoomed } from './travel.js';

const PAN = 80;

/** @typedef {(state: State) => State} Action */
/** @typedef {[name: string, keys: string, what: string, act: Action, isOn?: (state: State) => boolean]} Command */

/** @type {(act: Action) => Action} */
const paused = act => state => act({ ...state, isPlaying: false });

/** @type {(frames: 'eventFrames' | 'meetingFrames', direction: 1 | -1) => Action} */
const seek = (frames, direction) => paused(state => sought(state, storyOf(state.replay)[frames], direction));

/** @type {(direction: 1 | -1) => Action} */
const tour = direction => paused(state => {
  const stop = stopBeyond(state, direction);
  return stop ? atStop(state, stop) : state;
});

/** @type {(step: number) => Action} */
const faster = step => state =>
  ({ ...state, speed: SPEEDS[clamp(SPEEDS.indexOf(state.speed) + step, 0, SPEEDS.length - 1)] });

/** @type {(name: string, keys: string, what: string, key: 'showsCharts' | 'enlargesMeeting' | 'isDark') => Command} */
const toggle = (name, keys, what, key) =>
  [name, keys, what, state => ({ ...state, [key]: !state[key] }), state => state[key]];

/** @type {Action} */
function togglePlaying(state) {
  const isOver = !state.isPlaying && state.moment.round === state.replay.lastRound
    && !state.replay.recording.run.goesOn;
  return { ...(isOver ? goTo(state, 1n) : state), isPlaying: !state.isPlaying };
}

/** @type {Command[]} */
export const COMMANDS = [
  ['play', 'Space', 'Play or pause', togglePlaying, state => state.isPlaying],
  ['previous-stop', 'k', 'Previous moment that matters', tour(-1)],
  ['next-stop', 'j', 'Next moment that matters', tour(1)],
  ['back', '←', 'Step back', paused(state => stepped(state, -1))],
  ['forward', '→', 'Step forward', paused(state => stepped(state, 1))],
  ['round-back', 'Shift+←', 'One round back, also in a fold', paused(state => nudged(state, -1))],
  ['round-forward', 'Shift+→', 'One round on, also in a fold', paused(state => nudged(state, 1))],
  ['previous-event', '[ PageUp', 'Previous event', seek('eventFrames', -1)],
  ['next-event', '] PageDown', 'Next event', seek('eventFrames', 1)],
  ['previous-meeting', ',', 'Previous meeting', seek('meetingFrames', -1)],
  ['next-meeting', '.', 'Next meeting', seek('meetingFrames', 1)],
  ['first', 'Home', 'First round', paused(state => goTo(state, 1n))],
  ['last', 'End', 'Last round', paused(state => goTo(state, state.replay.lastRound))],
  ['slower', '-', 'Slower', faster(-1)],
  ['faster', '+ =', 'Faster', faster(1)],
  ['previous-agent', '↑', 'Previous agent', state => choosingNeighbour(state, -1)],
  ['next-agent', '↓', 'Next agent', state => choosingNeighbour(state, 1)],
  ['compare', 'c', 'Compare with the agent most like it', toggledComparison],
  [
    'space-time', 'v', 'The space-time diagram, or the graph',
    state => ({ ...state, picture: state.picture === 'above' ? 'space-time' : 'above' }),
    state => state.picture === 'space-time',
  ],
  ['nearby', 'n', 'Show only the neighbourhood', toggledNearby, state => state.isNearby],
  ['zoom-out', 'x', 'Zoom out', state => zoomed(state, 1 / 1.5)],
  ['zoom-in', 'z', 'Zoom in', state => zoomed(state, 1.5)],
  ['pan-left', 'a', 'Pan left', state => panned(state, PAN, 0)],
  ['pan-right', 'd', 'Pan right', state => panned(state, -PAN, 0)],
  ['pan-up', 'w', 'Pan up', state => panned(state, 0, PAN)],
  ['pan-down', 's', 'Pan down', state => panned(state, 0, -PAN)],
  ['fit', '0', 'Fit the graph', state => ({ ...state, camera: WHOLE })],
  ['time-out', 'X', 'Zoom the timeline out', state => timeZoomed(state, 1 / 2)],
  ['time-in', 'Z', 'Zoom the timeline in', state => timeZoomed(state, 2)],
  toggle('charts', 'h', 'Charts over time', 'showsCharts'),
  toggle('enlarge', 'm', 'Enlarge the meeting', 'enlargesMeeting'),
  ['figure', 'f', 'Save a figure', paused(state => ({ ...state, dialog: 'figures', figurePart: state.picture }))],
  toggle('theme', 't', 'Light or dark', 'isDark'),
  ['help', '?', 'Keys', state => ({ ...state, dialog: 'help' })],
];
