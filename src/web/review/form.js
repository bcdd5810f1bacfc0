// The decision that is being made: points, comment, group, and a text to grade in place of what was read.

import { pathOf, request } from "./api.js";
import { concealIn, counted, element, fill, make } from "./dom.js";
import { showOtherFile } from "./exhibit.js";
import { showJudgement } from "./judgement.js";

/** @import { Answer, Cell, Decision, Judgement, Problem } from "./api.js" */
/** @typedef {{points: string, comment: string, text: string | null, forGroup: boolean}} Draft `text` is null while what was read counts. */

const TYPING_PAUSE_MS = 200;

export const points = /** @type {HTMLInputElement} */ (element("points"));
export const comment = /** @type {HTMLTextAreaElement} */ (element("comment"));
export const editor = /** @type {HTMLTextAreaElement} */ (element("answer"));
export const group = /** @type {HTMLInputElement} */ (element("group"));

/** What was typed and not saved, by answer, so that looking at another loses nothing. @type {Map<string, Draft>} */
export const drafts = new Map();
/** @type {{cell: Cell, answer: Answer, problem: Problem, conceal: ((text: string) => string) | null}} */
let own;
/** Of the text in the editor, once that has come. @type {Judgement | null} */
let judged = null;
/** The warning that the instructor has been given, and may now override. */
let confirmed = "";
let timer = 0;

const text = () => (element("editor").hidden ? "" : editor.value.trim());
const savedText = () => own.answer.judgement.entered ?? "";

function saved() {
  const decision = own.answer.isReopened ? null : own.answer.decision;
  return { points: decision?.points ?? "", comment: decision?.comment ?? "", text: own.answer.judgement.entered };
}

/** Another text is no longer like the group's. */
const hasGroup = () => own.answer.followers > 0 && text() === savedText();

/** @param {typeof own} next @param {boolean} forGroup */
export function startForm(next, forGroup) {
  own = next;
  const { decision, isManual, setIn, others, followers } = own.answer;
  const draft = drafts.get(pathOf(own.cell)) ?? { ...saved(), forGroup };
  [points.value, comment.value, editor.value, confirmed] = [draft.points, draft.comment, draft.text ?? "", ""];
  element("editor").hidden = draft.text === null;
  element("out-of").textContent = ` / ${own.problem.points}`;
  element("type").hidden = isManual;
  element("withdraw").hidden = !decision;
  const rest = others > followers ? ` (${others - followers} more need a look or have their own decision)` : "";
  element("group-text").textContent = `Also for ${counted(followers, "other answer")} with this mistake${rest}`;
  group.checked = draft.forGroup && followers > 0;
  /** @type {HTMLFieldSetElement} */ (element("controls")).disabled = setIn !== null;
  grade(0);
}

/** @param {Cell} cell */
export const forgetDraft = (cell) => void drafts.delete(pathOf(cell));

/** @param {Cell} cell */
export const hasDraft = (cell) => drafts.has(pathOf(cell));

function keepDraft() {
  const entered = element("editor").hidden ? null : editor.value;
  const isSaved = points.value === saved().points && comment.value === saved().comment && [savedText(), own.answer.text.trim()].includes(text());
  if (isSaved) forgetDraft(own.cell);
  else drafts.set(pathOf(own.cell), { points: points.value, comment: comment.value, text: entered, forGroup: group.checked });
  showChoices();
}

/** Shows how the text in the editor fares. @param {number} pause */
function grade(pause) {
  const [asked, wanted] = [own, text()];
  const show = (/** @type {Judgement} */ judgement) => {
    if (asked !== own || wanted !== text()) return;
    judged = judgement;
    showJudgement(judgement, own.problem, wanted !== "");
    element("judgement").ariaBusy = null;
    if (own.conceal) concealIn(element("judgement"), own.conceal);
    showChoices();
  };
  const fail = (/** @type {Error} */ error) => asked === own && fill(element("judgement"), make("p", {}, error.message));
  clearTimeout(timer);
  if (wanted === savedText()) return show(own.answer.judgement);
  [judged, element("judgement").ariaBusy] = [null, "true"];
  timer = window.setTimeout(() => /** @type {Promise<Judgement>} */ (request(`${pathOf(asked.cell)}/preview`, wanted)).then(show, fail), pause);
  showChoices();
}

function showChoices() {
  const { versions, earlier } = own.answer;
  const conceal = own.conceal ?? ((/** @type {string} */ same) => same);
  const key = (/** @type {string} */ letter) => make("kbd", {}, letter);
  const version = (/** @type {Answer["versions"][0]} */ { label, text: its }, /** @type {number} */ place) =>
    make("button", { type: "button", ariaPressed: String(its.trim() === text()), onclick: () => takeVersion(its.trim() === text() ? -1 : place) }, conceal(label), make("code", {}, its.trim().replaceAll("\n", ";  ")));
  fill(element("versions"), versions.length > 0 && make("h3", {}, "Grade another version ", key("V")), ...versions.map(version));
  const given = (/** @type {Answer["earlier"][0]} */ its, /** @type {number} */ place) =>
    make("button", { type: "button", ariaPressed: String(place === placeOfComment()), onclick: () => takeEarlier(place) }, make("b", {}, its.points ?? ""), its.comment);
  fill(element("earlier"), earlier.length > 0 && make("h3", {}, "Your earlier comments ", key("E")), ...earlier.map(given));

  element("group-row").hidden = !hasGroup();
  const typed = points.value.trim();
  const score = typed || judged?.score;
  const whole = `${score} / ${own.problem.points}${group.checked && hasGroup() ? ` for all ${own.answer.followers + 1}` : ""}`;
  element("save-text").textContent = score ? `${typed ? "Give" : "Accept"} ${whole}` : "Save";
  points.placeholder = judged?.score ?? "";
}

const placeOfComment = () => own.answer.earlier.findIndex((its) => its.comment === comment.value && (its.points ?? "") === points.value);

export function takeEarlier(place = (placeOfComment() + 1) % own.answer.earlier.length) {
  const given = own.answer.earlier[place];
  if (!given) return;
  [points.value, comment.value] = [given.points ?? "", given.comment ?? ""];
  comment.dispatchEvent(new Event("input", { bubbles: true }));
  element("view").focus();
}

/** After the last version comes what was read. */
export function takeVersion(place = own.answer.versions.findIndex((version) => version.text.trim() === text()) + 1) {
  if (!own.answer.versions.length) return;
  const version = own.answer.versions[place];
  enter(version?.text.trim() ?? null);
  showOtherFile(version?.file ?? own.answer.file);
  element("view").focus();
}

export function startTyping() {
  if (own.answer.isManual) return;
  if (element("editor").hidden) enter((own.answer.isReopened && own.answer.decision?.answer) || own.answer.text.trim());
  editor.focus();
}

/** Points that were given for another reading would hide the new grade. @param {string | null} entered */
function enter(entered) {
  [element("editor").hidden, editor.value, points.value] = [entered === null, entered ?? "", ""];
  keepDraft();
  grade(0);
}

export function toggleGroup() {
  group.checked = !group.checked && hasGroup();
  keepDraft();
}

/** Throws what has to be mended first. @returns {Decision} */
export function decision() {
  const typed = points.value.trim().replace(",", ".");
  if (!/^(\d+\.?\d*|\.\d+)?$/.test(typed)) throw new Error("Points are a number from 0 up, such as 7.5.");
  const answer = text() === own.answer.text.trim() ? "" : text();
  const isUnread = !typed && !answer && own.answer.standing.isOpen && ["unreadable", "missing"].includes(own.answer.standing.status);
  const isExtra = Number(typed) > own.problem.points;
  const warning = isUnread
    ? "No answer was read here. Give points, type the answer, or save again to leave it at 0."
    : isExtra && `${typed} is more than the problem's ${own.problem.points} points. Save again to give extra credit.`;
  if (warning && confirmed !== warning) throw new Error((confirmed = warning));
  return { points: typed ? Number(typed) : undefined, comment: comment.value, answer, accept: true, for_group: group.checked && hasGroup() };
}

for (const field of [points, comment, editor]) field.addEventListener("input", keepDraft);
editor.addEventListener("input", () => grade(TYPING_PAUSE_MS));
group.addEventListener("change", keepDraft);
window.addEventListener("beforeunload", (event) => drafts.size > 0 && event.preventDefault());
