// Builds elements, and hides names in them.

/** @import { Person } from "./api.js" */

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Children that are strings stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties @param {(Node | string | null | false)[]} children
 */
export function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  if (children.length) fill(made, ...children);
  return made;
}

/** @param {Element} parent @param {(Node | string | null | false)[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== null && child !== false));
}

/** For what the server has rendered and escaped. @param {string} html */
export const rendered = (html, className = "") => make("div", { innerHTML: html, className });

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A message for the terminal has its code between backticks. @param {string} message */
export function withCode(message) {
  return make("span", {}, ...message.split("`").map((part, place) => (place % 2 ? make("code", {}, part) : part)));
}

/** Without case and accents. @param {string} text */
export const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const HIDDEN = "▒▒▒";

/** Gives a function that takes a student's name, ids and file names out of a text. @param {Person} who @param {string[]} files */
export function concealer(who, files) {
  const name = who.name ?? who.id;
  const parts = folded(`${name} ${who.lms_id ?? ""}`).match(WORD) ?? [""];
  const isName = (/** @type {string} */ word) => {
    const [own, isCapitalised] = [folded(word), /^\p{Lu}\p{Ll}/u.test(word)];
    // Canvas gives `birchbob`. A short word in small letters may as well be one of the language.
    const isEnd = own.length > 2 && (parts[0].startsWith(own) || parts[0].endsWith(own));
    return (parts.includes(own) && (own.length > 2 || isCapitalised)) || (isCapitalised && isEnd);
  };
  // Some scripts have no spaces to show where a name ends.
  const unspaced = /^[\p{Lo} ]+$/u.test(name) ? [name, name.replaceAll(" ", "")] : [];
  const wholes = [who.email, who.id.length > 2 ? who.id : null, ...unspaced].filter((whole) => whole !== null);
  return (/** @type {string} */ text) => {
    const withoutFiles = files.reduce((rest, file, place) => (file.length > 3 ? rest.replaceAll(file, `file ${place + 1}`) : rest), text);
    return wholes.reduce((rest, whole) => rest.replaceAll(whole, HIDDEN), withoutFiles).replace(WORD, (word) => (isName(word) ? HIDDEN : word));
  };
}

/** @param {Node} root @param {(text: string) => string} conceal */
export function concealIn(root, conceal) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) walker.currentNode.nodeValue = conceal(walker.currentNode.nodeValue ?? "");
}
