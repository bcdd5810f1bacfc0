// Turns keys and clicks into commands. A slip of the hand must not decide on an answer that nobody has seen.

import { element } from "./dom.js";
import { comment, editor, points } from "./form.js";
import { search } from "./list.js";

/** After a decision, another that comes sooner is the second half of a double click or key press. */
const SETTLING_MS = 400;
/** After a key that did nothing, the keys until such a pause are the rest of a number or a sentence. */
const PAUSE_MS = 600;
const SAVING = ["enter", "f"];
const REPEATABLE = ["j", "k", "m", "n", "o"];
/** Any other key in the box for points is text. */
const IN_POINTS = { enter: "enter", " ": "c", c: "c", g: "g" };

const help = /** @type {HTMLDialogElement} */ (element("keys"));
const form = element("decision");
let deafUntil = 0;
let timer = 0;

/** Holds back a second decision for a moment, or until something is typed for it. */
export function settle() {
  form.classList.add("settling");
  clearTimeout(timer);
  timer = window.setTimeout(() => form.classList.remove("settling"), SETTLING_MS);
}

/** The key that an event stands for, unless it is typing or the browser's own. @param {KeyboardEvent} event */
function commandOf({ key, target, ctrlKey, metaKey, altKey, shiftKey, isComposing }) {
  if (help.open || isComposing || target === search) return null;
  if (key === "Enter") {
    const isControl = target instanceof Element && target.matches("a, button, summary");
    return isControl || shiftKey || (target === editor && !ctrlKey && !metaKey) ? null : "enter";
  }
  if (ctrlKey || metaKey || altKey || key.length > 1 || target === comment || target === editor) return null;
  return target === points ? (/** @type {Record<string, string>} */ (IN_POINTS)[key.toLowerCase()] ?? null) : key.toLowerCase();
}

/** @param {(key: string) => boolean} press Says whether the key does something here. @param {(message: string) => void} complain */
export function onKey(press, complain) {
  const command = (/** @type {string} */ key) => (SAVING.includes(key) && form.classList.contains("settling")) || press(key);
  document.addEventListener("keydown", (event) => {
    const key = commandOf(event);
    const isTyping = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
    const goDeaf = () => {
      event.preventDefault();
      deafUntil = event.timeStamp + PAUSE_MS;
    };
    if (event.key === "Escape") {
      if (!help.open) element(element("work").hidden ? "summary" : "view").focus({ preventScroll: true });
    } else if (event.repeat && key !== null && key !== " ") {
      event.preventDefault();
      if (REPEATABLE.includes(key)) press(key);
    } else if (event.timeStamp < deafUntil && (isTyping || key)) {
      goDeaf();
    } else if (document.body.ariaBusy && (isTyping || key)) {
      event.preventDefault();
      if (key && [...SAVING, ...REPEATABLE].includes(key)) return;
      goDeaf();
      complain("You typed before the next answer was there, so that was not taken. Type it again.");
    } else if (key && /^[\d.,-]$/.test(key)) {
      points.select();
    } else if (key && command(key)) {
      event.preventDefault();
    } else if (key && /^\p{L}$/u.test(key)) {
      goDeaf();
      complain(`${key.toUpperCase()} does nothing here. C starts a comment, and ? lists the keys.`);
    }
  });
  document.addEventListener("click", (event) => {
    const key = /** @type {HTMLElement} */ (event.target).closest("button")?.dataset.key;
    if (key) command(key);
  });
  form.addEventListener("input", () => form.classList.remove("settling"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    command("enter");
  });
}
