// The page of `cfgrade review`: moves between answers, saves decisions, and listens to the keyboard.

import { address, pathOf, request } from "./api.js";
import { concealer, concealIn, counted, element, fill, make, withCode } from "./dom.js";
import { prepareFile, showFile, showOtherFile, turn, zoom } from "./exhibit.js";
import * as form from "./form.js";
import { showProblem, showReasons } from "./judgement.js";
import { onKey, settle } from "./keys.js";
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
/** Null on the summary. @type {{cell: Cell, answer: Answer} | null} */
let current = null;
let showsProblem = false;
/** Whether a request for the state of the reports is under way, and whether another is due after it. */
const watch = { isWaiting: false, isDue: false };

/** @param {string} message */
function showError(message) {
  Object.assign(element("error"), { textContent: message, hidden: !message });
}

/** @param {() => unknown} action */
async function act(action) {
  if (document.body.ariaBusy) return;
  document.body.ariaBusy = "true";
  showError("");
  try {
    await action();
  } catch (error) {
    showError(/** @type {Error} */ (error).message);
  }
  document.body.ariaBusy = null;
}

/** @param {Cell} cell @param {Answer} answer */
function concealerFor(cell, answer) {
  return list.hidesNames ? concealer(course.students[cell.student].who, answer.files.map((file) => file.name)) : null;
}

/** Takes in what another tab or an editor has changed. @param {number} revision */
async function catchUp(revision) {
  if (revision !== course.revision) Object.assign(course, await request("class"));
  undoButton.disabled = !course.canUndo;
}

/** @param {Cell | null} cell Null for the summary. */
async function open(cell) {
  if (!cell) return showSummary();
  /** @type {Answer} */
  const answer = await request(pathOf(cell));
  await catchUp(answer.revision);
  const [problem, conceal] = [course.problems[cell.problem], concealerFor(cell, answer)];
  current = { cell, answer };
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
  window.scrollTo(0, 0);
  element("view").focus({ preventScroll: true });
  const next = list.after(cell);
  // If this fails, opening that answer will say why.
  if (next) /** @type {Promise<Answer>} */ (request(pathOf(next))).then((its) => prepareFile(next, its, concealerFor(next, its)), () => {});
}

async function showSummary() {
  await catchUp(NaN);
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
    make("p", {}, "The reports in ", make("code", {}, folder), " have all of your saved decisions."),
    form.drafts.size > 0 && make("p", {}, make("mark", {}, `On ${counted(form.drafts.size, "answer")}, marked ✎ in the list, you typed something and did not save it.`)),
    uploads.length > 0 && make("h3", {}, "To upload"),
    uploads.length > 0 && items(uploads.map((name) => make("a", { href: address(`reports/${name}`), download: name }, name))),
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
function takeIn({ changes, canUndo, revision }) {
  for (const { cell, standing } of changes) {
    course.students[cell.student].standings[cell.problem] = standing;
    form.forgetDraft(cell);
  }
  Object.assign(course, { canUndo, revision: revision === course.revision + 1 ? revision : NaN });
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
  const isWithdrawal = Object.keys(decision).length === 0;
  const changes = takeIn(await request(pathOf(cell), { ...decision, replaces: current?.answer.given }));
  element("message").textContent = `${isWithdrawal ? "Withdrawn" : "Saved"}. ${changes}`;
  await open(isWithdrawal ? cell : (list.after(cell) ?? (list.name === "queue" ? null : cell)));
  settle();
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
  "?": () => /** @type {HTMLDialogElement} */ (element("keys")).showModal(),
};
/** @type {Record<string, () => unknown>} */
const LOOKING = {
  o: () => showOtherFile(),
  r: turn,
  z: zoom,
  p: toggleProblem,
  n: () => current && open({ ...current.cell, problem: (current.cell.problem + 1) % course.problems.length }),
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

onKey(press, showError);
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
act(() => open(cellInAddress() ?? list.after(null)));
