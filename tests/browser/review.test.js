import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { EXPORT, makeClass } from "./class.js";
import { gradeClass, launch, open, overflow, review } from "./support.js";

const browser = await launch();
after(() => browser.close());

/** Starts the program, and opens its page. `press` waits until the page can take the next key. @param {string} folder */
async function start(folder, options = {}) {
  const server = await review(folder);
  after(() => void server.stop("SIGKILL"));
  const { page, faults } = await open(browser, server.home, server.query, options);
  const settled = () => page.locator("body:not([aria-busy]):not(:has(.settling)) main:visible").waitFor();
  const press = async (/** @type {string[]} */ ...keys) => {
    for (const key of keys) await page.keyboard.press(key).then(settled);
  };
  const sees = (/** @type {string} */ where, /** @type {string} */ text) => page.locator(where).filter({ hasText: text }).waitFor();
  await settled();
  return { server, page, faults, press, sees };
}

test("a class goes from the download to a complete gradebook by keyboard, with a kill halfway", async () => {
  const folder = await makeClass(browser);
  const read = (/** @type {string} */ name) => readFileSync(join(folder, name), "utf8");
  let { server, page, faults, press, sees } = await start(folder);
  await sees("#progress", "0 of 6 settled");

  await sees("#reasons", "this is a photo");
  await page.waitForFunction(() => document.querySelector("img")?.naturalWidth === 900);
  await press("Enter");
  await sees("#error", "No answer was read here");
  await press("t");
  await page.keyboard.type("S -> aT | eps\nT -> Sb");
  await sees("#judgement", "Proved equivalent");
  await press("Control+Enter");

  await sees("#heading", "Birch, Bob");
  await sees("#view .graded", "S -> aSb | ab");
  await sees("#judgement", "does not generate the empty word");
  await press("Enter", "u");
  await sees("#progress", "1 of 6 settled");
  await press("v");
  await sees("#save", "Accept 10 / 10");
  await press("Enter", "4", "c");
  await page.keyboard.type("State the hypothesis.");
  await press("Enter");
  assert.deepEqual(faults, []);
  await server.stop("SIGKILL");

  ({ server, page, faults, press, sees } = await start(folder));
  await sees("#progress", "3 of 6 settled");
  await press("e", "Enter");
  await sees("#heading", "Fox, Fay");
  await page.locator("#view .region").waitFor();
  await page.waitForFunction(() => Number(document.querySelector("img")?.naturalWidth) > 0);
  await press("f");
  await sees("#reasons", "under the heading of p2");
  await press("0", "Enter");
  await sees("#summary", "Nothing is left to review");

  await press("w", "m");
  await sees("#heading", "Dunn, Dee");
  await press("7", ",", "5", "Tab");
  await page.keyboard.type("Only ε is missing.");
  await sees("#save", "for all 3");
  await press("Enter", "/");
  await page.keyboard.type("cole p2");
  await press("Enter", "1", "Enter", "d");
  await page.getByRole("link", { name: "canvas-feedback.zip" }).waitFor();
  assert.deepEqual(faults, []);
  assert.deepEqual(await server.stop("SIGINT"), [0, null]);

  const totals = ["14", "14", "8.5", "7.5", "9.5", "15"];
  assert.equal(read("reports/hw3/gradebook.csv"), EXPORT.replace(/,A,/g, () => `,A,${totals.shift()}`));
  assert.match(read("reports/hw3/students/birchbob-502.html"), /State the hypothesis\./);
  assert.match(read("reports/hw3/students/elmeve-505.html"), /Only ε is missing\./);
  gradeClass(folder, "again");
  for (const name of ["gradebook.csv", "grades.csv", "results.json"]) assert.equal(read(`again/${name}`), read(`reports/hw3/${name}`));
});

test("names can be hidden, also in the text and the files' names, and a draft outlasts a look elsewhere", async () => {
  const { page, press, sees } = await start(await makeClass(browser, { "birchbob_502_9010_Birch notes.txt": "Thanks, Bob" }));
  await press("j", "3", "Escape", "h");
  await sees("#view", "Homework 3, by ▒▒▒ ▒▒▒");
  await press("o", "k", "j");
  assert.equal(await page.getByLabel("Points").inputValue(), "3");
  for (const key of ["o", "w", "/", "Escape", "d"]) {
    await press(key);
    await page.locator("#view:not([aria-busy])").waitFor({ state: "attached" });
    assert.doesNotMatch(await page.locator("body").innerText(), /\b(ann|bob|birch|cole|fay|502)\b/i, key);
  }
});

test("a slip of the hand decides on no other answer", async () => {
  const folder = await makeClass(browser);
  const decisions = () => readFileSync(join(folder, "hw3.review.yaml"), "utf8").match(/^ {2}p.*?(?=, about)/gm);
  const { page, press, sees } = await start(folder);
  // The page's clock stands still, so the second click comes too soon however slow this computer is.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.getByRole("button", { name: "Full points" }).click();
  await sees("#heading", "Birch, Bob");
  await page.getByRole("button", { name: "Full points" }).click();
  await page.clock.resume();
  await press("7");
  await page.keyboard.type(" half of it");
  await press("Enter");
  assert.deepEqual(decisions(), ['  p1: {points: 10, out_of: 10, status: "unreadable"', '  p1: {points: 7, out_of: 10, status: "wrong", comment: "half of it"']);

  await press("w", "m", "g", "9", "Escape", "m", "m", "m", "m");
  await sees("#save", "Give 9 / 10");
  assert.equal(await page.getByRole("checkbox").isChecked(), false);
  await press("d");
  await sees("#summary", "you typed something and did not save it");
});

test("a second tab overwrites nothing unseen, and each sees the other's progress", async () => {
  const { server, press, sees } = await start(await makeClass(browser));
  const other = (await open(browser, server.home, server.query)).page;
  await other.locator("#view img").waitFor();
  await press("3", "Enter");
  await other.keyboard.type("9\n");
  await other.getByRole("alert").getByText("decided elsewhere").waitFor();
  await other.getByRole("link", { name: "Fox, Fay" }).first().click();
  await other.getByText("1 of 6 settled").waitFor();
  await press("k");
  await sees("#reasons", "Decided: 3 / 10");
});

test("a student's markup stays inert, and the page fits a phone", async () => {
  const script = "top.document.title='ran'";
  const folder = await makeClass(browser, {
    "ashann_501_9020_a.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="${script}"><script>${script}</script></svg>`,
    "ashann_501_9021_b.html": `<html><script>${script}</script><img src="http://127.0.0.1:9/x" onerror="${script}"><p>&lt;img src=x onerror="${script}"&gt;`,
    [`ashann_501_9022_c<img src=x onerror=${script}>.txt`]: `S -> <img src=x onerror="${script}">`,
  });
  const { page, faults, press, sees } = await start(folder, { viewport: { width: 375, height: 700 } });
  await sees("#files", "c<img src=x");
  for (let file = 0; file < 5; file++) {
    await press("o");
    await page.locator("#view:not([aria-busy])").waitFor();
    assert.equal(await page.locator("body :is(script, iframe, object, img[onerror])").count(), 0);
    assert.equal(await overflow(page), 0);
  }
  assert.equal(await page.title(), "Review · Homework 3");
  assert.deepEqual(faults, []);
});
