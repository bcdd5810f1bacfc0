// The page of `cfgrade review`: moves between answers, saves decisions, and listens to the keyboard.

import { address, pathOf, request } from "./api.js";
import { concealer, concealIn, counted, element, fill, make } from "./dom.js";
import { prepareFile, showFile, showOtherFile, turn, zoom } from "./exhibit.js";
import * as form from "./form.js";
import { showProblem, showReasons } from "./judgement.js";
import { hashOf, List, search } from "./list.js";

/** @import { Answer, Cell, Changes, Class, Decision, Reports } from "./api.js" */
/** @import { ListName } from "./list.js" */

/** @type {Class} */
const course = await request("class").catch((error) => {
  showError(error.message);
  throw error;
});
const list = new List(course);
const undoButton = /** @type {HTMLButtonElement} */ (element("undo"));
const help = /** @type {HTMLDialogElement} */ (element("keys"));
/** Null on the summary. @type {{cell: Cell, answer: Answer} | null} */
let current = null;
/** While it is set, keys do nothing: they would be meant for an answer that is not on the screen yet. */
let isBusy = false;
let showsProblem = false;
/** Whether a request for the state of the reports is under way, and whether another is due after it. */
const watch = { isWaiting: false, isDue: false };

/** @param {string} message */
function showError(message) {
  Object.assign(element("error"), { textContent: message, hidden: !message });
}

/** @param {() => unknown} action */
async function act(action) {
  if (isBusy) return;
  [isBusy, document.body.ariaBusy] = [true, "true"];
  showError("");
  try {
    await action();
  } catch (error) {
    showError(/** @type {Error} */ (error).message);
  }
  [isBusy, document.body.ariaBusy] = [false, null];
}

/** @param {Cell} cell @param {Answer} answer */
function concealerFor(cell, answer) {
  return list.hidesNames ? concealer(course.students[cell.student].who, answer.files.map((file) => file.name)) : null;
}

/** @param {Cell | null} cell Null for the summary. */
async function open(cell) {
  if (!cell) return showSummary();
  /** @type {Answer} */
  const answer = await request(pathOf(cell));
  const [problem, conceal] = [course.problems[cell.problem], concealerFor(cell, answer)];
  current = { cell, answer };
  course.students[cell.student].standings[cell.problem] = answer.standing;
  [element("work").hidden, element("summary").hidden] = [false, true];
  history.replaceState(null, "", hashOf(cell));
  const late = course.students[cell.student].who.late ? " · handed in late" : "";
  fill(element("heading"), make("small", {}, `${problem.id} ${problem.title ?? ""}${late}`), list.nameOf(cell.student));
  showReasons(answer, problem);
  if (conceal) concealIn(element("reasons"), conceal);
  showProblem(problem, showsProblem || answer.isManual);
  form.startForm({ cell, answer, problem, conceal }, list.name === "groups");
  showFile(cell, answer, conceal);
  list.show(cell);
  element("facts").scrollTop = 0;
  element("view").focus({ preventScroll: true });
  const next = list.after(cell);
  // If this fails, opening that answer will say why.
  if (next) /** @type {Promise<Answer>} */ (request(pathOf(next))).then((its) => prepareFile(next, its, concealerFor(next, its)), () => {});
}

/** A note for the terminal has its code between backticks. @param {string} note */
function withCode(note) {
  return make("span", {}, ...note.split("`").map((part, place) => (place % 2 ? make("code", {}, part) : part)));
}

async function showSummary() {
  const left = list.queue().filter((cell) => list.standing(cell).isOpen).length;
  const heading = make("h2", {}, left ? `${counted(left, "answer")} still to review` : "Nothing is left to review");
  current = null;
  [element("work").hidden, element("summary").hidden] = [true, false];
  history.replaceState(null, "", "#summary");
  list.show(null);
  fill(element("summary"), heading, make("p", { className: "aside" }, "Writing the reports…"));
  element("summary").focus();
  /** @type {Reports} */
  const { folder, uploads, notes, edited } = await request("reports");
  const items = (/** @type {(string | Node)[]} */ all) => make("ul", {}, ...all.map((item) => make("li", {}, item)));
  const remarks = [...edited, ...notes].map(withCode);
  const hasGradebook = uploads.some((name) => name.startsWith("gradebook."));
  fill(
    element("summary"),
    heading,
    make("p", {}, "The reports in ", make("code", {}, folder), " have all of your decisions."),
    uploads.length > 0 && make("h3", {}, "To upload"),
    uploads.length > 0 && items(uploads.map((name) => make("a", { href: address(`reports/${name}`) }, name))),
    make(
      "p",
      {},
      hasGradebook
        ? "An upload also puts back the other grades in the export as they were then. If anything has been graded since, export the gradebook again and run cfgrade grade with it. Your decisions stay."
        : "To have a gradebook filled in, export it from the LMS and add --gradebook.",
    ),
    remarks.length > 0 && make("h3", {}, "Notes"),
    remarks.length > 0 && (list.hidesNames ? make("p", {}, "These may name students. Press H to show them.") : items(remarks)),
  );
}

/** @param {Changes} reply */
function takeIn({ changes, canUndo }) {
  for (const { cell, standing } of changes) {
    course.students[cell.student].standings[cell.problem] = standing;
    form.forgetDraft(cell);
  }
  undoButton.disabled = !canUndo;
  watchReports();
  const [{ cell, standing }] = changes;
  const others = changes.length > 1 ? ` and ${counted(changes.length - 1, "other")}` : "";
  return `${list.nameOf(cell.student)}${others}, ${course.problems[cell.problem].id}: ${standing.isOpen ? "open" : `${standing.score} / ${course.problems[cell.problem].points}`}`;
}

/** The reports are written in the background, so only this tells of a failure. */
async function watchReports() {
  if (watch.isWaiting) return void (watch.isDue = true);
  Object.assign(watch, { isWaiting: true, isDue: false });
  await request("reports").catch((error) => showError(`Your decisions are saved, but the reports lack some: ${error.message}`));
  watch.isWaiting = false;
  if (watch.isDue) watchReports();
}

/** @param {Cell} cell @param {Decision} decision */
async function save(cell, decision) {
  element("message").textContent = `Saved. ${takeIn(await request(pathOf(cell), decision))}`;
  await open(Object.keys(decision).length ? (list.after(cell) ?? (list.name === "queue" ? null : cell)) : cell);
}

async function undo() {
  /** @type {Changes} */
  const reply = await request("undo", {});
  element("message").textContent = `Undone. ${takeIn(reply)}`;
  await open(reply.changes[0].cell);
}

/** @param {ListName} name */
async function switchList(name) {
  if (name === "groups") list.groups = await request("groups");
  list.name = name;
  if (name !== "all") return open(name === "queue" ? list.after(null) : list.step(null, 1));
  list.show(current?.cell ?? null);
  search.select();
}

/** @param {number} by */
function step(by) {
  const next = list.step(current?.cell ?? null, by);
  return next && open(next);
}

function toggleNames() {
  list.hidesNames = !list.hidesNames;
  sessionStorage.setItem("hides-names", String(list.hidesNames));
  element("hide").ariaPressed = String(list.hidesNames);
  [element("message").textContent, search.value] = ["", ""];
  return open(current?.cell ?? null);
}

function toggleProblem() {
  const details = /** @type {HTMLDetailsElement} */ (element("problem").firstElementChild);
  showsProblem = details.open = !details.open;
  if (showsProblem) details.scrollIntoView({ block: "nearest" });
}

/** @type {Record<string, () => unknown>} */
const ANYWHERE = {
  j: () => step(1),
  k: () => step(-1),
  u: undo,
  h: toggleNames,
  d: showSummary,
  q: () => switchList("queue"),
  w: () => switchList("groups"),
  "/": () => switchList("all"),
  "?": () => help.showModal(),
};
/** @type {Record<string, () => unknown>} */
const LOOKING = {
  o: () => showOtherFile(),
  r: turn,
  z: zoom,
  p: toggleProblem,
  m: () => current && list.name === "groups" && open(list.nextMember(current.cell)),
};
/** @type {Record<string, (cell: Cell) => unknown>} */
const DECIDING = {
  enter: (cell) => save(cell, form.decision()),
  f: (cell) => {
    form.points.value = String(course.problems[cell.problem].points);
    return save(cell, form.decision());
  },
  x: (cell) => current?.answer.decision && save(cell, {}),
  c: () => form.comment.focus(),
  e: () => form.takeEarlier(),
  g: form.toggleGroup,
  t: form.startTyping,
  v: () => form.takeVersion(),
};

/** Whether the key does something here. @param {string} key */
function press(key) {
  const own = current;
  const deciding = own && own.answer.setIn === null && DECIDING[key];
  const action = ANYWHERE[key] ?? (own && LOOKING[key]) ?? (deciding && (() => deciding(own.cell)));
  if (action) act(action);
  return Boolean(action);
}

/** The key that an event stands for, unless it is typing or the browser's own. @param {KeyboardEvent} event */
function commandOf({ key, target, ctrlKey, metaKey, altKey, shiftKey, isComposing }) {
  if (help.open || isComposing || target === search) return null;
  if (key === "Enter") {
    const isControl = target instanceof Element && target.matches("a, button, summary");
    return isControl || shiftKey || (target === form.editor && !ctrlKey && !metaKey) ? null : "enter";
  }
  return ctrlKey || metaKey || altKey || target === form.comment || target === form.editor ? null : key.toLowerCase();
}

document.addEventListener("keydown", (event) => {
  const key = commandOf(event);
  if (event.key === "Escape" && !help.open) element(current ? "view" : "summary").focus({ preventScroll: true });
  // A key that is held down must not decide on answers that nobody has seen.
  else if (isBusy || (event.repeat && key && key in DECIDING)) key?.match(/^(.|enter)$/) && event.preventDefault();
  else if (key && /^[\d.,]$/.test(key) && event.target !== form.points) form.points.select();
  else if (key && press(key)) event.preventDefault();
});
document.addEventListener("click", (event) => {
  const key = /** @type {HTMLElement} */ (event.target).closest("button")?.dataset.key;
  if (key) press(key);
});
element("decision").addEventListener("submit", (event) => {
  event.preventDefault();
  press("enter");
});
search.addEventListener("input", () => list.show(current?.cell ?? null));
search.addEventListener("keydown", (event) => {
  const first = event.key === "Enter" && list.step(null, 1);
  if (first) act(() => open(first));
});

/** @returns {Cell | null} */
function cellInAddress() {
  const [student, problem] = location.hash.slice(1).split("-").map(Number);
  return course.students[student]?.standings[problem] ? { student, problem } : null;
}

window.addEventListener("hashchange", () => act(() => open(cellInAddress())));
document.title = `Review · ${(element("title").textContent = course.title)}`;
list.hidesNames = sessionStorage.getItem("hides-names") === "true";
element("hide").ariaPressed = String(list.hidesNames);
undoButton.disabled = !course.canUndo;
act(() => open(cellInAddress() ?? list.after(null)));
