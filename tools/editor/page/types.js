/**
 * What the server sends. docs/editor.md describes it.
 *
 * @typedef {object} Finding
 * @property {"note" | "warning" | "error"} severity
 * @property {string} message
 * @property {string} [hint]
 * @property {string} [rule]
 * @property {number} [line]
 * @property {number} [element]
 *
 * @typedef {object} Part A phase, a loop or a group, the first time that it is played.
 * @property {number} element 0 for the bare phases of a group.
 * @property {number} count Frames, or times played.
 * @property {string | null} written
 * @property {number} start_ms
 * @property {number} end_ms
 * @property {[number, number]} [lines]
 *
 * @typedef {Part & {levels: Record<string, string>}} Phase
 * @typedef {Part & {phases: Phase[]}} Loop
 * @typedef {Part & {loops: Loop[], hz: string | null, unreachable: boolean, muted?: boolean,
 *   solo?: boolean, silent?: boolean, comment?: string}} Group
 * @typedef {{table: string | null, groups: Group[]}} Track
 *
 * @typedef {object} Lane
 * @property {string} table
 * @property {number | null} track
 * @property {boolean} named
 * @property {string[]} levels
 * @property {number | null} net_volt_ms
 * @property {boolean | null} balanced
 *
 * @typedef {object} Waveform
 * @property {string} name
 * @property {string} description
 * @property {string} controller
 * @property {string} caveat
 * @property {string | null} panel
 * @property {string} kind
 * @property {{frames: number, drive_ms: number, busy_ms: number, slots_used: number,
 *   slots_total: number} | null} figures
 * @property {boolean} group_rates
 * @property {Record<string, number>} rails
 * @property {Track[]} tracks
 * @property {Lane[]} lanes
 *
 * @typedef {{from: number | null, to: number | null, celsius: number, in_view: boolean}} Band
 * @typedef {{name: string, element: number, written: string, derived: boolean, value: number,
 *   min: number | null, max: number | null, in_band: boolean}} Param
 * @typedef {{name: string, unit: string, written: string | null, derived: boolean,
 *   value: number | null, index: number, choices: number}} Setting
 *
 * @typedef {object} State
 * @property {number} revision
 * @property {boolean} can_undo
 * @property {boolean} can_redo
 * @property {number} focus
 * @property {number} silenced
 * @property {{path: string, savable: boolean, modified: boolean,
 *   disk: "same" | "missing" | "changed" | "broken" | "foreign", disk_xml: string | null,
 *   disk_findings: Finding[], set_aside: string | null}} file
 * @property {{celsius: number | null, pass: number, passes: number, format: string,
 *   pattern: string | null, has_picture: boolean, formats: string[], patterns: string[],
 *   controllers: string[]}} view
 * @property {Waveform} waveform
 * @property {Waveform | null} overlay
 * @property {Band[]} bands
 * @property {Param[]} params
 * @property {Setting[]} settings
 * @property {Finding[]} findings
 * @property {string} xml
 * @property {{text: string | null, findings: Finding[]}} code
 *
 * @typedef {object} Preview
 * @property {number} revision
 * @property {string} ink
 * @property {string | null} simulated_png
 * @property {string | null} picture_png
 * @property {{celsius: number, contrast: number, ghosting_lstar: number, flashes: number} | null} figures
 * @property {Finding[]} findings
 *
 * @typedef {object} Device
 * @property {string} name
 * @property {boolean} simulated
 * @property {boolean} busy
 * @property {number} rest_seconds
 * @property {number} uploads
 * @property {{outcome: "shown" | "stopped" | "refused" | "failed", busy_ms: number | null,
 *   predicted_ms: number | null, temperature_c: number | null, findings: Finding[]} | null} last
 *
 * @typedef {object} Answer
 * @property {boolean} ok
 * @property {Finding[]} findings
 * @property {number} [revision]
 * @property {Device | null} [device]
 * @property {State} [state]
 * @property {Preview} [preview]
 */
export {};
