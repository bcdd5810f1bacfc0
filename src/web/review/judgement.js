// Why an answer needs a person, how it was read, and what the student is told.

import { element, fill, make, rendered, withCode } from "./dom.js";

/** @import { Answer, Judgement, Problem } from "./api.js" */

/** These only say again why a person is asked. */
const REPEATS = ["manual", "unreadable", "missing"];

/** @param {Answer} answer @param {Problem} problem */
export function showReasons({ judgement, standing, decision, isReopened, isManual, setIn }, problem) {
  const grade = `${standing.score} / ${problem.points}`;
  const earlier = decision && [decision.points && `${decision.points} points`, decision.comment && `“${decision.comment}”`, decision.answer && "an answer that you entered"];
  const settled = setIn ? `${grade}, as set in ${setIn}, which wins. Change it there.` : standing.isDecided && !standing.isOpen && `Decided: ${grade}.`;
  fill(
    element("reasons"),
    settled && make("p", { className: "settled" }, settled),
    ...judgement.reasons.filter(() => standing.isOpen || !isManual).map((reason) => make("p", {}, withCode(reason))),
    isReopened && earlier && make("div", { className: "aside" }, `You had given: ${earlier.filter(Boolean).join(", ") || "your consent"}.`),
  );
}

/** @param {Judgement} judgement @param {Problem} problem @param {boolean} isEntered Whether it is of the instructor's text. */
export function showJudgement({ score, view }, problem, isEntered) {
  const told = view.explanations.filter(({ kind }) => isEntered || !REPEATS.includes(kind));
  const notes = view.notes.slice(isEntered ? 1 : 0);
  const explanation = (/** @type {{kind: string, body: string}} */ { kind, body }) => {
    const part = rendered(body, "explanation");
    part.dataset.kind = kind;
    return part;
  };
  const status = make("span", { className: `status ${view.status}` }, view.status);
  fill(
    element("judgement"),
    !view.manual && make("p", { className: "verdict" }, status, make("span", { className: "score" }, `${score ?? "?"} / ${problem.points}`)),
    view.answer && make("h3", {}, "As it was read"),
    view.answer?.diagram ? rendered(view.answer.diagram, "scroll picture") : null,
    view.answer && rendered(view.answer.listing),
    notes.length > 0 && make("ul", { className: "notes" }, ...notes.map((note) => make("li", { innerHTML: note }))),
    told.length > 0 && make("h3", {}, "The student is told"),
    ...told.map(explanation),
  );
}

/** @param {Problem} problem @param {boolean} open */
export function showProblem({ statement, reference }, open) {
  const summary = make("summary", {}, reference ? "The problem and its reference " : "The problem ", make("kbd", {}, "P"));
  fill(element("problem"), make("details", { open }, summary, rendered(statement), reference && make("pre", {}, reference)));
}
