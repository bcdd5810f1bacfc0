// The student's own file: a PDF's pages, a photo, or text, with the answer marked.

import { address, pathOf, request } from "./api.js";
import { concealIn, counted, element, fill, make } from "./dom.js";

/** @import { Answer, Cell, Exhibit, File, Lines } from "./api.js" */

const view = element("view");
/** Views that are built or being built, by path. The next answer's is ready before it is asked for. @type {Map<string, Promise<HTMLElement>>} */
const built = new Map();
const MOST_BUILT = 6;
/** How far a file with no mark was scrolled, by student and file. A scan is opened once for each problem. @type {Map<string, number>} */
const scrolled = new Map();
/** Quarter turns, by student and file. @type {Map<string, number>} */
const turns = new Map();
/** @type {{cell: Cell, answer: Answer, conceal: ((text: string) => string) | null, index: number} | null} */
let shown = null;

/** The file to show first. @param {Answer} answer */
function likeliest(answer) {
  return answer.file ?? Math.max(0, answer.files.findIndex((file) => file.isUnmatched));
}

/** @param {Cell} cell @param {Answer} answer @param {((text: string) => string) | null} conceal */
export async function showFile(cell, answer, conceal, index = likeliest(answer)) {
  if (shown && !view.ariaBusy) scrolled.set(fileKey(), view.scrollTop);
  const own = (shown = { cell, answer, conceal, index });
  const nameOf = (/** @type {number} */ place) => {
    const name = answer.files[place]?.name.split("/").at(-1) ?? "";
    return conceal ? `file ${place + 1}${name.match(/\.\w+$/)?.[0] ?? ""}` : name;
  };
  const tab = (/** @type {File} */ file, /** @type {number} */ place) => {
    const remark = (file.isUnmatched && "unmatched") || (file.isCandidate && place !== answer.file && "may be the answer");
    const properties = { ariaPressed: String(place === index), title: conceal ? "" : file.name, onclick: () => showFile(cell, answer, conceal, place) };
    return make("button", properties, nameOf(place), remark && make("small", {}, ` ${remark}`));
  };
  const tabs = answer.files.map(tab);
  fill(element("files"), ...tabs);
  element("files").scrollTop = (tabs[index]?.offsetTop ?? 0) - (tabs[0]?.offsetTop ?? 0);
  const others = answer.files.filter((file, place) => place !== index && (file.isCandidate || file.isUnmatched)).length;
  element("more-files").hidden = others === 0;
  fill(element("more-files"), `${counted(others, "other file")} may belong to this answer. `, make("kbd", {}, "O"), " shows the next.");
  Object.assign(element("download"), { href: address(`files/${cell.student}/${index}`), download: nameOf(index), hidden: !answer.files.length });
  // Another student's work must not stand beside this one's verdict.
  fill(view, !answer.files.length && make("p", { className: "aside" }, "No file was handed in."));
  view.ariaBusy = "true";
  const content = answer.files.length ? await build(cell, answer, index, conceal) : null;
  if (own !== shown) return;
  view.ariaBusy = null;
  element("picture-tools").hidden = !content?.querySelector(".sheet");
  if (!content) return;
  fill(view, content);
  layOut();
  const mark = content.querySelector(".graded, .region") ?? content.querySelector(".cut .section");
  view.scrollTop = mark ? 0 : (scrolled.get(fileKey()) ?? 0);
  if (mark) view.scrollTop = mark.getBoundingClientRect().top - view.getBoundingClientRect().top - view.clientHeight / 4;
}

/** @param {Cell} cell @param {Answer} answer @param {((text: string) => string) | null} conceal */
export function prepareFile(cell, answer, conceal) {
  if (answer.files.length) build(cell, answer, likeliest(answer), conceal);
}

/** @param {number | null} index */
export function showOtherFile(index = shown && (shown.index + 1) % shown.answer.files.length) {
  if (shown?.answer.files.length && index !== null) showFile(shown.cell, shown.answer, shown.conceal, index);
}

const fileKey = () => `${shown?.cell.student}/${shown?.index}`;

export function turn() {
  turns.set(fileKey(), ((turns.get(fileKey()) ?? 0) + 1) % 4);
  layOut();
}

export const zoom = () => void view.classList.toggle("zoomed");

function layOut() {
  const quarters = turns.get(fileKey()) ?? 0;
  for (const image of view.querySelectorAll("img")) {
    const sheet = /** @type {HTMLElement} */ (image.parentElement);
    const ratio = image.naturalWidth / image.naturalHeight || Number(sheet.dataset.ratio);
    sheet.style.aspectRatio = String(quarters % 2 ? 1 / ratio : ratio);
    image.style.width = quarters % 2 ? `${100 * ratio}%` : "";
    image.style.transform = `translate(-50%, -50%) rotate(${90 * quarters}deg)`;
    for (const region of sheet.querySelectorAll("div")) region.hidden = quarters > 0;
  }
}

/** @param {Cell} cell @param {Answer} answer @param {number} index @param {((text: string) => string) | null} conceal */
function build(cell, answer, index, conceal) {
  const path = `${pathOf(cell)}/files/${index}`;
  const key = `${path} ${Boolean(conceal)}`;
  const unshown = (/** @type {Error} */ error) => {
    built.delete(key);
    return /** @type {Exhibit} */ ({ kind: "unshown", why: error.message });
  };
  const draw = (/** @type {Exhibit} */ exhibit) => {
    const content = make("div", {}, ...parts(exhibit, answer.files[index], `files/${cell.student}/${index}/pictures`));
    if (conceal) concealIn(content, conceal);
    return content;
  };
  const content = built.get(key) ?? /** @type {Promise<Exhibit>} */ (request(path)).catch(unshown).then(draw);
  built.set(key, content);
  if (built.size > MOST_BUILT) built.delete([...built.keys()][0]);
  return content;
}

/** @param {Exhibit} exhibit @param {File} file @param {string} pictures @returns {HTMLElement[]} */
function parts(exhibit, file, pictures) {
  if (exhibit.kind === "unshown") {
    return [make("p", {}, "This file cannot be shown here. Download it to open it."), make("p", { className: "aside" }, exhibit.why)];
  }
  if (exhibit.kind === "pdf") {
    return exhibit.pages.map(([width, height], place) => {
      const regions = file.regions.filter((region) => region.page === place + 1);
      const isFirstSeen = place + 1 === (file.regions[0]?.page ?? 1);
      const page = sheet(`${pictures}/${place + 1}`, `Page ${place + 1}`, width / height, isFirstSeen);
      for (const [left, top, right, bottom] of regions.map((region) => region.box)) {
        const shares = [left / width, top / height, (right - left) / width, (bottom - top) / height].map((share) => `${100 * share}%`);
        const { style } = page.appendChild(make("div", { className: "region" }));
        [style.left, style.top, style.width, style.height] = shares;
      }
      return page;
    });
  }
  const photos = Array.from({ length: exhibit.pictures }, (_, place) => sheet(`${pictures}/${place + 1}`, `Picture ${place + 1}`, 4 / 3, true));
  const cut = exhibit.is_cut ? [make("p", { className: "aside" }, "Only a part of this file is shown. Download it for the rest.")] : [];
  if (!exhibit.lines.length) return photos.length ? photos : [make("p", { className: "aside" }, "This file is empty.")];
  const written = text(exhibit.lines, exhibit.first_line, file);
  const places = [...written.children].filter((_, place) => exhibit.lines[place].includes("[picture]"));
  // A drawing has a place and no picture, and then none is sure of its own.
  if (places.length !== photos.length) return [written, ...cut, ...photos];
  places.forEach((place, index) => place.after(photos[index]));
  return [written, ...cut];
}

/** @param {string} path @param {string} alt @param {number} ratio Until the picture has come. @param {boolean} isUrgent */
function sheet(path, alt, ratio, isUrgent) {
  const image = make("img", { alt, loading: isUrgent ? "eager" : "lazy", src: address(path), onload: layOut });
  const frame = make("div", { className: "sheet" }, image);
  frame.dataset.ratio = String(ratio);
  image.onerror = () => frame.replaceWith(make("p", {}, `${alt} cannot be shown in this browser. Download the file to see it.`));
  return frame;
}

/** @param {string[]} lines @param {number} first @param {File} file */
function text(lines, first, { section, lines: graded }) {
  const holds = (/** @type {Lines | null} */ range, /** @type {number} */ number) => range && range.start <= number && number <= range.end;
  const line = (/** @type {string} */ written, /** @type {number} */ place) => {
    const number = first + place;
    const className = `line${!section || holds(section, number) ? " section" : ""}${holds(graded, number) ? " graded" : ""}`;
    return make("div", { className }, make("span", {}, String(number)), make("pre", {}, written));
  };
  const isCut = section && (section.start > 1 || section.end < first + lines.length - 1);
  return make("div", { className: isCut ? "text cut" : "text" }, ...lines.map(line));
}
