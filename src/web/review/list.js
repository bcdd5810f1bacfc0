// The list at the side: the queue, the groups of wrong answers, or all answers.

import { counted, element, fill, folded, make } from "./dom.js";
import { hasDraft } from "./form.js";

/** @import { Cell, Class, Group } from "./api.js" */
/** @typedef {"queue" | "groups" | "all"} ListName */

/** Only so many around the current entry are in the page, so that a class of thousands stays quick. */
const MOST_SHOWN = 80;
const EMPTY = { queue: "Nothing needs review.", groups: "No answer is wrong.", all: "No answer fits." };

export const search = /** @type {HTMLInputElement} */ (element("search"));

/** @param {Cell | Group} entry @param {Cell | null} cell */
const holds = (entry, cell) =>
  entry.problem === cell?.problem && ("members" in entry ? entry.members.includes(cell.student) : entry.student === cell.student);

export class List {
  /** @type {ListName} */
  name = "queue";
  /** @type {Group[]} */
  groups = [];
  hidesNames = false;

  /** @param {Class} course */
  constructor(course) {
    this.course = course;
  }

  /** @param {Cell} cell */
  standing = (cell) => this.course.students[cell.student].standings[cell.problem];

  /** @param {number} student */
  nameOf(student) {
    const { who } = this.course.students[student];
    return this.hidesNames ? `Student ${student + 1}` : (who.name ?? who.id);
  }

  /** One problem after the other, so that like cases get like grades. @returns {Cell[]} */
  all() {
    return this.course.problems.flatMap((_, problem) => this.course.students.map((_, student) => ({ student, problem })));
  }

  queue() {
    return this.all().filter((cell) => this.standing(cell).isQueued);
  }

  /** @returns {(Cell | Group)[]} */
  entries() {
    if (this.name !== "all") return this.name === "queue" ? this.queue() : this.groups;
    const words = folded(search.value).split(/\s+/).filter(Boolean);
    const isProblem = (/** @type {string} */ word) => this.course.problems.some(({ id }) => id.toLowerCase() === word);
    return this.all().filter((cell) => {
      const id = this.hidesNames ? "" : this.course.students[cell.student].who.id;
      const text = folded(`${this.nameOf(cell.student)} ${id} ${this.standing(cell).status}`);
      return words.every((word) => (isProblem(word) ? this.course.problems[cell.problem].id.toLowerCase() === word : text.includes(word)));
    });
  }

  /** The entry `by` places from `cell`, if there is one. @param {Cell | null} cell @param {number} by */
  step(cell, by) {
    const entries = this.entries();
    const place = entries.findIndex((entry) => holds(entry, cell));
    return entries[place < 0 ? 0 : place + by] ?? null;
  }

  /** The next answer in the same group. @param {Cell} cell */
  nextMember(cell) {
    const members = this.groups.find((group) => holds(group, cell))?.members ?? [cell.student];
    return { student: members[(members.indexOf(cell.student) + 1) % members.length], problem: cell.problem };
  }

  /** Where to go after a decision: in the queue, the next that is open, also from the top again. @param {Cell | null} cell */
  after(cell) {
    if (this.name !== "queue") return this.step(cell, 1);
    const queue = this.queue();
    const place = queue.findIndex((entry) => holds(entry, cell));
    return [...queue.slice(place + 1), ...queue.slice(0, Math.max(place, 0))].find((entry) => this.standing(entry).isOpen) ?? null;
  }

  /** @param {Cell | null} current */
  show(current) {
    const entries = this.entries();
    const start = Math.max(0, entries.findIndex((entry) => holds(entry, current)) - MOST_SHOWN / 2);
    const more = (/** @type {number} */ count, /** @type {Cell} */ cell) => count > 0 && make("a", { href: hashOf(cell) }, `${count} more…`);
    const rows = entries.slice(start, start + MOST_SHOWN).flatMap((entry, place, shown) => {
      const { id, title } = this.course.problems[entry.problem];
      const members = "members" in entry && holds(entry, current) ? entry.members.slice(0, MOST_SHOWN) : [];
      const below = members.map((student) => make("div", { className: "member" }, this.row({ student, problem: entry.problem }, current)));
      return [entry.problem !== shown[place - 1]?.problem && make("h3", {}, `${id} ${title ?? ""}`), this.row(entry, members.length ? null : current), ...below];
    });
    const empty = !entries.length && make("p", { className: "aside" }, EMPTY[this.name]);
    fill(element("list"), more(start, entries[start - 1]), ...rows, more(entries.length - start - MOST_SHOWN, entries[start + MOST_SHOWN]), empty);
    const row = element("list").querySelector("[aria-current]");
    // On a narrow screen, `scrollIntoView` would move the whole page.
    if (row) element("list").scrollTop += row.getBoundingClientRect().top - element("list").getBoundingClientRect().top - element("list").clientHeight / 2;
    for (const tab of element("lists").querySelectorAll("button")) tab.ariaPressed = String(tab.dataset.list === this.name);
    search.hidden = this.name !== "all";

    const queue = this.queue();
    const settled = queue.filter((cell) => !this.standing(cell).isOpen).length;
    Object.assign(/** @type {HTMLElement} */ (element("progress").firstElementChild), { max: queue.length || 1, value: queue.length ? settled : 1 });
    element("settled").textContent = queue.length ? `${settled} of ${queue.length} settled` : "Nothing needs review";
  }

  /** @param {Cell | Group} entry @param {Cell | null} current */
  row(entry, current) {
    const { isOpen, isDecided, score } = this.standing(entry);
    const [sign, ariaLabel] = hasDraft(entry) ? ["✎", "not saved"] : isOpen ? ["●", "open"] : isDecided ? ["✓", "decided"] : ["", ""];
    const name = "members" in entry ? `${counted(entry.members.length, "answer")}: ${entry.fault}` : this.nameOf(entry.student);
    return make(
      "a",
      { href: hashOf(entry), className: isOpen || hasDraft(entry) ? "open" : "", ariaCurrent: holds(entry, current) ? "true" : null, tabIndex: -1 },
      make("span", { role: sign ? "img" : null, ariaLabel }, sign),
      make("span", { className: "members" in entry ? "name fault" : "name" }, name),
      make("span", { className: "score" }, isOpen ? "" : (score ?? "")),
    );
  }
}

/** @param {Cell} cell */
export const hashOf = (cell) => `#${cell.student}-${cell.problem}`;
