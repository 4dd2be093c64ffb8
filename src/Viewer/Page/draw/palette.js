// The states' colours are Okabe and Ito's, which stay distinct under the common kinds of colour blindness.
const STATES = ['#56b4e9', '#e69f00', '#2fbf94', '#d98cb8', '#f0e442', '#f07f3c', '#a99cf0'];

export const LIGHT = {
  desk: '#f1f3f7',
  paper: '#ffffff',
  ink: '#18212f',
  muted: '#5b6678',
  line: '#a9b2c1',
  faint: '#e9edf3',
  accent: '#2458d3',
  twin: '#a3239b',
  danger: '#cf2e2e',
  onState: '#10151d',
  outline: '#18212f',
  states: STATES,
  /** How much of the paper lies over an agent that is passed over. Its label must stay legible. */
  veil: 0.6,
  /** The agents' lines in a space-time diagram. */
  lines: ['#0b63b8', '#c4500a', '#0a7d58', '#a3239b', '#7a6500', '#5b4bc4', '#18212f'],
};

/** @typedef {typeof LIGHT} Palette */

/** @type {Palette} */
export const DARK = {
  ...LIGHT,
  desk: '#0d1118',
  paper: '#161c26',
  ink: '#e9eef6',
  muted: '#9ba8bc',
  line: '#566379',
  faint: '#252e3d',
  accent: '#86adff',
  twin: '#f59bee',
  danger: '#ff7b72',
  outline: '#0b0f15',
  veil: 0.42,
  lines: ['#7db8ff', '#ffa866', '#5fd6ab', '#f59bee', '#e3d060', '#b7acff', '#e9eef6'],
};
