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

/** A short part of a name may as well be a word of the language. */
const SHORTEST_HIDDEN = 3;

/** Gives a function that takes a student's name, ids and file names out of a text. @param {Person} who @param {string[]} files */
export function concealer(who, files) {
  const parts = (who.name ?? who.id).split(/[^\p{L}\p{N}]+/u);
  const names = [who.id, who.lms_id, who.email, ...parts].flatMap((name) => (name && name.length >= SHORTEST_HIDDEN ? [name] : []));
  const choice = [...files, ...names].sort((a, b) => b.length - a.length).map((text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}])(?:${choice.join("|") || "(?!)"})(?![\\p{L}\\p{N}])`, "giu");
  return (/** @type {string} */ text) => text.replace(pattern, (found) => (files.includes(found) ? `file ${files.indexOf(found) + 1}` : "▒▒▒"));
}

/** @param {Node} root @param {(text: string) => string} conceal */
export function concealIn(root, conceal) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) walker.currentNode.nodeValue = conceal(walker.currentNode.nodeValue ?? "");
}
