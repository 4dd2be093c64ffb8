// What the server says, as src/Live/Server/StateJson.cs writes it. Rounds and labels are strings of digits.
/** @import { GraphExcerpt, Recording } from '../model/types.js' */

/**
 * @typedef {object} Session While the curtain is down it holds nothing but the game.
 * @property {number} revision
 * @property {number} [run] It changes when the run does.
 * @property {Desk} [desk]
 * @property {Game} [game]
 */

/**
 * @typedef {object} Desk The setting that is being built, and all that goes with it.
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {GraphExcerpt} graph
 * @property {{label: string, node: number, wake: string, strategy?: string}[]} agents
 * @property {number[]} blackHoles
 * @property {Record<number, number>} boards
 * @property {Record<number, number>} pebbles
 * @property {Record<string, string>} rules By the keys of a scenario file.
 * @property {Record<string, string>} options
 * @property {number} chosenRounds The length of the script.
 * @property {{text: string, isGatherable: boolean, symmetryIndex: number}} [team]
 * @property {string} [problem] Why the setting is not legal.
 * @property {string} [unmet] A precondition of the protocol that does not hold.
 * @property {Offer} [offer]
 * @property {string[]} protocols
 * @property {string[]} examples
 * @property {string[]} generators
 * @property {ProtocolFile} [file]
 * @property {{text: string, isRunning: boolean, watchFrom?: string}} [search]
 */

/**
 * @typedef {object} Offer
 * @property {string} summary
 * @property {string} goal
 * @property {boolean} usesBoards
 * @property {{name: string, summary: string, default?: string}[]} options
 * @property {string[]} goals
 * @property {string[]} adversaries
 * @property {string[]} strategies
 */

/** @typedef {{text: string, line?: number, source?: string}} Complaint */
/**
 * @typedef {{name: string, version: number, isLoading: boolean, errors: Complaint[], warnings: Complaint[],
 *   canBeUsed: boolean}} ProtocolFile
 */

/** @typedef {{degree: number, entry?: number, moved: boolean, others: number[]}} Glimpse */
/**
 * @typedef {{ports: (number | null)[], glimpses: Glimpse[], hasMet: boolean, isOver: boolean, isLifted: boolean,
 *   fewestMoves?: number}} Game
 */

/** @typedef {{goesOn: boolean, failure?: Complaint, recording: Recording}} Stretch */
/** @typedef {{round: string, isFound: boolean, hasEnded: boolean}} Sought */

export {};
