// The command lines that do what the page does, and the names of their files.

/** @import {Layout, Settings} from "./types.js" */

/**
 * For a POSIX shell.
 * @param {string} word
 */
export function quote(word) {
  return /^[\w+,./:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * A file's name as a word that cannot pass for a flag, or for standard input.
 * @param {string} name
 */
export function pathWord(name) {
  return quote(name.startsWith("-") ? `./${name}` : name);
}

/**
 * @param {string} name
 * @returns {[stem: string, extension: string]} The extension keeps its dot.
 */
export function splitName(name) {
  const dot = name.lastIndexOf(".");
  return dot > 0 ? [name.slice(0, dot), name.slice(dot)] : [name, ""];
}

/**
 * Without what a browser would change as it saves, so that the command names the same file.
 * @param {string} stem
 */
export function safeStem(stem) {
  return [...stem.replace(/[\p{C}"*/:<>?\\|~]|^[\s.]/gu, "_")].slice(0, 60).join("");
}

const SWITCHES = ["flip", "half-alpha"];
const FORMATS = ["format", "palette-format"];
const ONE_BY_DEFAULT = ["mips", "layers"];

/**
 * The flags for a request to the engine, each with its value.
 * @param {Settings} request
 * @param {object} context
 * @param {Layout | undefined} context.layout That of a dump.
 * @param {string} context.palettePath
 * @returns {string[]}
 */
export function flagsFor(request, { layout, palettePath }) {
  return Object.entries(request).flatMap(([name, value]) => {
    const usual = ONE_BY_DEFAULT.includes(name) ? 1 : 0;
    const isDefault = !value || Number(value) === usual;
    if (name === "sprite") return `--index ${value}`;
    if (name === "index") return value ? `--index ${value}` : [];
    if (isDefault || name === "height" || name === "depth") return [];
    if (name === "width") {
      const depth = Number(request.depth) > 1 ? `x${request.depth}` : "";
      return `--size ${quote(`${value}x${request.height}${depth}`)}`;
    }
    if (name === "palette") return `--palette ${pathWord(palettePath)}`;
    if (SWITCHES.includes(name)) return `--${name}`;
    return `--${name} ${quote((FORMATS.includes(name) && layout?.dialect[value]?.alias) || value)}`;
  });
}
