// The time from the key that saves a decision to the next answer on the screen, in a made-up class of 1,000.
// It fails if the target is missed.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launch, open, review, scratchFolder } from "./support.js";

const [STUDENTS, PROBLEMS, DECISIONS] = [1000, 10, 200];
const TARGET_MS = 200;
/** So quick that the reports are being written all the time. */
const PAUSE_MS = 150;

const folder = scratchFolder();
const numbers = Array.from({ length: PROBLEMS }, (_, place) => place + 1);
const problem = (/** @type {number} */ number) => `  - {id: p${number}, ${number === PROBLEMS ? "task: manual" : "reference: S -> aSb | ε"}}\n`;
writeFileSync(join(folder, "hw3.yaml"), `title: HW3\nproblems:\n${numbers.map(problem).join("")}`);
mkdirSync(join(folder, "download"));
let gradebook = "Student,ID,Section,HW3 (77)\n";
for (let student = 0; student < STUDENTS; student++) {
  const answer = (/** @type {number} */ number) =>
    number === PROBLEMS ? `Proof ${student}.\n${"By induction on the length of the word.\n".repeat(20)}` : `S -> aSb | ${["ε", "ab"][(student + number) % 2]}\n`;
  const sheet = numbers.map((number) => `# Problem ${number}\n${answer(number)}`).join("\n");
  writeFileSync(join(folder, `download/student_${1000 + student}_${9000 + student}_homework.md`), sheet);
  gradebook += `Student,${1000 + student},A,\n`;
}
writeFileSync(join(folder, "export.csv"), gradebook);

const [browser, server] = await Promise.all([launch(), review(folder)]);
const { page } = await open(browser, server.home, server.query);
const shown = () => page.locator("body:not([aria-busy]) #view:not([aria-busy]) .line").first().waitFor();

/** Until the frame after the one that has the next answer and its file. @returns {Promise<number>} */
function timeOfNextKey() {
  return new Promise((resolve) => {
    const watch = (/** @type {KeyboardEvent} */ event) => {
      const isDone = () => !document.body.ariaBusy && !document.getElementById("view")?.ariaBusy;
      const check = () => requestAnimationFrame(isDone() ? () => resolve(performance.now() - event.timeStamp) : check);
      requestAnimationFrame(check);
    };
    document.addEventListener("keydown", watch, { once: true });
  });
}

/** @param {string} name @param {number} count */
async function measure(name, count) {
  /** @type {number[]} */
  const times = [];
  for (let decision = 0; decision < count; decision++) {
    await shown();
    await page.waitForTimeout(PAUSE_MS);
    await page.keyboard.press("4");
    const time = await page.evaluateHandle(`({ time: (${timeOfNextKey})() })`);
    await page.keyboard.press("Enter");
    times.push(await time.evaluate((own) => /** @type {{time: Promise<number>}} */ (own).time));
  }
  times.sort((a, b) => a - b);
  const [median, high, most] = [0.5, 0.95, 1].map((share) => Math.round(times[Math.ceil(share * count) - 1]));
  console.log(`| ${name} | ${count} | ${median} ms | ${high} ms | ${most} ms |`);
  if (high > TARGET_MS) process.exitCode = 1;
}

console.log("| A decision on | Decisions | Median | 95th percentile | Slowest |\n|---|--:|--:|--:|--:|");
await measure("One answer", DECISIONS);
await page.keyboard.press("w");
await measure("A group of 500", PROBLEMS - 1);
await server.stop("SIGINT");
await browser.close();
const saved = readFileSync(join(folder, "hw3.review.yaml"), "utf8").match(/points: 4/g)?.length;
if (saved !== DECISIONS + ((PROBLEMS - 1) * STUDENTS) / 2) throw new Error(`${saved} decisions were saved.`);
