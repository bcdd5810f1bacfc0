// The page of `cfgrade serve`: keeps a draft for each problem in the browser, and has the server check it.

/** @typedef {{id: string, title: string | null, statement: string, placeholder: string, asks_for_language: boolean}} Problem */
/** @typedef {{text: string, jflap?: string, status?: string}} Draft A JFLAP file stands in for its text until that is edited. */

const TYPING_PAUSE_MS = 300;
const RETRY_MS = 1500;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const editor = /** @type {HTMLTextAreaElement} */ (element("answer"));
const wordBox = /** @type {HTMLInputElement} */ (element("word"));
const filePicker = /** @type {HTMLInputElement} */ (element("file"));

/** @type {{title: string, problems: Problem[]}} */
const assignment = await (await fetch("api/assignment")).json();
/** @type {Map<Problem, Draft>} */
const drafts = new Map(assignment.problems.map((problem) => [problem, storedDraft(problem)]));
const links = new Map(assignment.problems.map((problem) => [problem, document.createElement("a")]));
let current = assignment.problems[0];
/** @type {HTMLTextAreaElement | HTMLInputElement} */
let lastFocused = editor;
/** Aborting it drops the requests about an earlier state of the page. */
let pending = { check: new AbortController(), word: new AbortController() };

/** @param {Problem} problem */
function storageKey(problem) {
  return JSON.stringify(["cfgrade", 1, assignment.title, problem.id]);
}

/** @param {Problem} problem @returns {Draft} */
function storedDraft(problem) {
  try {
    const draft = JSON.parse(localStorage.getItem(storageKey(problem)) ?? "");
    return typeof draft.text === "string" ? draft : { text: "" };
  } catch {
    return { text: "" };
  }
}

function currentDraft() {
  return drafts.get(current) ?? { text: "" };
}

/** @param {Draft} draft */
function keep(draft) {
  drafts.set(current, draft);
  try {
    localStorage.setItem(storageKey(current), JSON.stringify(draft));
  } catch {
    element("save").textContent = "Save (this browser keeps no drafts)";
  }
  markLinks();
}

function markLinks() {
  for (const [problem, link] of links) {
    const status = drafts.get(problem)?.status;
    link.ariaCurrent = problem === current ? "true" : null;
    if (status) link.dataset.status = status;
    else delete link.dataset.status;
  }
}

/** @param {string} className @param {string} text */
function span(className, text) {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

/** @param {number} milliseconds */
function pause(milliseconds) {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

/**
 * Asks until the server has time. Gives nothing if the request is out of date or has failed, and says why in `notice`.
 * @param {string} action @param {string | File} body @param {AbortSignal} signal @param {HTMLElement} notice
 */
async function ask(action, body, signal, notice) {
  const url = `api/problems/${encodeURIComponent(current.id)}/${action}`;
  try {
    for (;;) {
      const response = await fetch(url, { method: "POST", body, signal });
      const reply = await response.json();
      if (response.ok) return reply;
      const isBusy = response.status === 503;
      notice.textContent = isBusy ? "The server is busy. Trying again…" : reply.error;
      if (!isBusy) return undefined;
      await pause(RETRY_MS * (1 + Math.random()));
    }
  } catch {
    if (!signal.aborted) notice.textContent = "The server does not answer. Is cfgrade serve still running?";
    return undefined;
  }
}

/** @param {"check" | "word"} kind */
function supersede(kind) {
  pending[kind].abort();
  pending = { ...pending, [kind]: new AbortController() };
  return pending[kind].signal;
}

/** @param {number} delay */
async function check(delay) {
  const [signal, draft, verdict, feedback] = [supersede("check"), currentDraft(), element("verdict"), element("feedback")];
  verdict.ariaBusy = feedback.ariaBusy = "true";
  await pause(delay);
  const isBlank = !draft.text.trim();
  const reply = isBlank ? undefined : await ask("check", JSON.stringify({ answer: draft.jflap ?? draft.text }), signal, verdict);
  if (signal.aborted) return;
  verdict.ariaBusy = feedback.ariaBusy = null;
  feedback.innerHTML = reply?.html ?? "";
  if (isBlank) verdict.replaceChildren(span("aside", "Type an answer, or drop a file here. It is checked as you type."));
  if (!reply) return;
  verdict.replaceChildren(span(`status ${reply.status}`, reply.status), " ", span("score", `${reply.score ?? "?"} / ${reply.max_score}`));
  keep({ ...draft, status: reply.status });
}

/** @param {number} delay */
async function tryWord(delay) {
  const [signal, draft, membership] = [supersede("word"), currentDraft(), element("membership")];
  await pause(delay);
  const body = JSON.stringify({ answer: draft.jflap ?? draft.text, word: wordBox.value });
  const reply = wordBox.value ? await ask("word", body, signal, membership) : undefined;
  if (signal.aborted) return;
  element("trace").innerHTML = reply?.html ?? "";
  if (!wordBox.value) membership.textContent = "";
  if (!reply) return;
  const fact = reply.in_language ? "In the language" : "Not in the language";
  const agreement = reply.accepted === reply.in_language ? ", and your answer agrees." : ", but your answer disagrees.";
  membership.textContent =
    reply.in_language === null ? "Too long to look up in the language." : fact + (reply.accepted === null ? "." : agreement);
}

/** @param {number} delay */
function refresh(delay) {
  void check(delay);
  void tryWord(delay);
}

function showChosenProblem() {
  current = assignment.problems.find((problem) => links.get(problem)?.hash === location.hash) ?? assignment.problems[0];
  element("heading").replaceChildren(span("id", current.id), " ", current.title ?? "");
  element("statement").innerHTML = current.statement;
  element("trial").hidden = !current.asks_for_language;
  for (const id of ["verdict", "feedback", "trace"]) element(id).replaceChildren();
  Object.assign(editor, { value: currentDraft().text, placeholder: current.placeholder });
  wordBox.value = "";
  lastFocused = editor;
  markLinks();
  refresh(0);
}

/** Goes through the browser's own editing, so that it can be undone. @param {string} text */
function insert(text) {
  lastFocused.focus();
  if (document.execCommand("insertText", false, text)) return;
  lastFocused.setRangeText(text, lastFocused.selectionStart ?? 0, lastFocused.selectionEnd ?? 0, "end");
  lastFocused.dispatchEvent(new Event("input"));
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
  const signal = supersede("check");
  const opened = await ask("open", file, signal, element("verdict"));
  if (signal.aborted) return;
  element("verdict").ariaBusy = null;
  element("feedback").replaceChildren();
  if (!opened) return;
  lastFocused = editor;
  editor.select();
  insert(opened.text);
  keep(opened);
  refresh(0);
}

function save() {
  const draft = currentDraft();
  const href = URL.createObjectURL(new Blob([draft.jflap ?? draft.text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: current.id + (draft.jflap ? ".jff" : ".txt") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function listen() {
  editor.addEventListener("input", () => {
    keep({ text: editor.value });
    refresh(TYPING_PAUSE_MS);
  });
  wordBox.addEventListener("input", () => tryWord(TYPING_PAUSE_MS));
  for (const field of [editor, wordBox]) field.addEventListener("focus", () => (lastFocused = field));
  for (const button of document.querySelectorAll("button")) {
    const symbol = button.dataset.insert;
    if (symbol) button.addEventListener("click", () => insert(symbol));
  }
  element("save").addEventListener("click", save);
  element("open").addEventListener("click", () => filePicker.click());
  filePicker.addEventListener("change", () => openFile(filePicker.files?.[0]).then(() => (filePicker.value = "")));
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void openFile(event.dataTransfer.files[0]);
    });
  }
  addEventListener("hashchange", showChosenProblem);
  // Another tab may have changed a draft, which this one must not overwrite with an older one.
  addEventListener("storage", () => {
    for (const problem of assignment.problems) drafts.set(problem, storedDraft(problem));
    if (currentDraft().text !== editor.value) showChosenProblem();
  });
}

document.title = element("title").textContent = assignment.title;
for (const [problem, link] of links) {
  Object.assign(link, { href: `#/${encodeURIComponent(problem.id)}`, textContent: problem.id, title: problem.title ?? "" });
  element("problems").append(link);
}
element("work").hidden = false;
listen();
showChosenProblem();
