// What the engine is asked, and what it answers. Flags are numbers, 0 or 1.

/**
 * Values by the names of the command's flags. An empty one is a default.
 * @typedef {Record<string, string>} Settings
 */

/**
 * `file` and `palette` last until they are given again; `picture` is for one call.
 * @typedef {{file?: Uint8Array, palette?: Uint8Array, picture?: Uint8Array}} Inputs
 */

/**
 * @typedef {object} Layout
 * @property {string} name
 * @property {string} summary
 * @property {number} takesPattern
 * @property {Record<string, {means: string, alias: string}>} dialect The names that this console
 *   reads as another format: which one, and what a command line must say instead.
 * @property {Record<string, string[]>} options The values of each, beside the default.
 */

/**
 * @typedef {object} Format
 * @property {string} name
 * @property {string} summary
 * @property {number} bits Of an element.
 * @property {number} pixels In an element.
 * @property {number} colours Of its palette, or 0.
 * @property {number} canDecode
 * @property {number} isEntry Whether a palette may be in this format.
 */

/** @typedef {{layouts: Layout[], formats: Format[], containers: string[]}} Catalogue */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {Size & {name: string, format: string, needsPalette: number, sprites: Size[]}} Texture */
/** @typedef {{container: string, textures: Texture[]}} Contents */
/** @typedef {{confidence: number, settings: Settings, doubts: string[]}} Candidate */
/** @typedef {{bytes: Uint8Array<ArrayBuffer>}} Bytes */

/**
 * @typedef {object} Facts
 * @property {number} mips
 * @property {number} layers Or faces, or the slices of this mip.
 * @property {number} isVolume
 * @property {number} isCube
 * @property {number} isSrgb
 * @property {number} size Of the whole texture as it is stored, in bytes.
 * @property {Settings} settings
 */

/** @typedef {Size & Facts & Bytes} Picture */

/**
 * The reply to each verb.
 * @typedef {object} Replies
 * @property {{}} keep Only takes the inputs.
 * @property {Catalogue} catalogue
 * @property {{kind: "container" | "picture" | "palette" | "unknown"}} identify
 * @property {Contents} textures
 * @property {{candidates: Candidate[]}} detect
 * @property {Picture} show
 * @property {Bytes} png
 * @property {Bytes} dds
 * @property {Bytes} replace
 * @property {Bytes} sample
 */

/** @typedef {{name: string, bytes: Uint8Array<ArrayBuffer>}} NamedBytes */

export {};
