// What the server sends, and requests to it.

/** @typedef {{student: number, problem: number}} Cell */
/** @typedef {{status: string, score: string | null, isOpen: boolean, isQueued: boolean, isDecided: boolean}} Standing */
/** @typedef {{id: string, name: string | null, lms_id: string | null, email: string | null, late: boolean}} Person */
/** @typedef {{id: string, title: string | null, points: number, statement: string, reference: string | null}} Problem */
/** @typedef {{title: string, problems: Problem[], students: {who: Person, standings: Standing[]}[], canUndo: boolean, revision: number}} Class */
/** @typedef {Cell & {members: number[], fault: string}} Group */
/** @typedef {{start: number, end: number}} Lines */
/** @typedef {{page: number, box: number[]}} Region */
/** @typedef {{name: string, isCandidate: boolean, isUnmatched: boolean, section: Lines | null, lines: Lines | null, regions: Region[]}} File */
/** @typedef {{listing: string, diagram: string | null}} Language Both are HTML. */
/** @typedef {{status: string, manual: boolean, answer: Language | null, notes: string[], explanations: {kind: string, body: string}[]}} View */
/** @typedef {{score: string | null, entered: string | null, reasons: string[], view: View}} Judgement */
/** @typedef {{label: string, text: string, file: number | null}} Version */
/** @typedef {{points: string | null, comment: string | null, answer?: string | null}} Given */
/**
 * @typedef {object} Answer
 * @property {Standing} standing
 * @property {Judgement} judgement
 * @property {File[]} files
 * @property {number | null} file The one that was graded.
 * @property {string} text What was read.
 * @property {Version[]} versions
 * @property {boolean} isManual
 * @property {Given | null} decision
 * @property {string} given Goes back with the next decision, so that one made elsewhere is not overwritten unseen.
 * @property {number} revision
 * @property {boolean} isReopened Whether that decision no longer fits.
 * @property {string | null} setIn The hand-written file, if that sets the grade.
 * @property {number} others In its group.
 * @property {number} followers Those of them who would follow a decision.
 * @property {Given[]} earlier
 */
/** @typedef {{points?: number, comment?: string, answer?: string, accept?: boolean, for_group?: boolean}} Decision */
/** @typedef {{changes: {cell: Cell, standing: Standing}[], canUndo: boolean, revision: number}} Changes */
/** @typedef {{folder: string, uploads: string[], notes: string[], edited: string[]}} Reports */
/**
 * @typedef {{kind: "pdf", pages: number[][]}
 *   | {kind: "document", first_line: number, lines: string[], is_cut: boolean, pictures: number}
 *   | {kind: "unshown", why: string}} Exhibit
 */

/** This script's own address holds the token. @param {string} path */
export const address = (path) => new URL(path, import.meta.url).href;

/** @param {Cell} cell */
export const pathOf = (cell) => `answers/${cell.student}/${cell.problem}`;

/** Posts `body`, if there is one. @template T @param {string} path @param {unknown} [body] @returns {Promise<T>} */
export async function request(path, body) {
  const options = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
  const response = await fetch(address(path), options).catch(() => null);
  if (!response || response.status === 403) {
    throw new Error("cfgrade review has stopped. Your earlier decisions are saved. Start it again, and open the new address.");
  }
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.error);
  return reply;
}
