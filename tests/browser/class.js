// A made-up Canvas download with all that needs a person: a photo, a doubtful reading, proofs, and a group.

import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, scratchFolder } from "./support.js";

const SPEC = `title: Homework 3
defaults: {alphabet: [a, b]}
problems:
  - id: p1
    title: Equal blocks
    prompt: Give a grammar for aⁿbⁿ, n ≥ 0.
    reference: S -> aSb | ε
  - id: p2
    title: Closure under reversal
    task: manual
    points: 5
    prompt: Prove that the reverse of a context-free language is context-free.
  - id: p3
    title: Palindromes
    bonus: true
    points: 2
    reference: S -> aSa | bSb | a | b | ε
`;

const PROOF = "Take a grammar for L, and reverse the right side of every rule.\nBy induction on the length of a derivation, it generates the reverse of L.\n";
const TWO_VERSIONS = `# Homework 3, by Bob Birch

## Problem 1

My first try:

    S -> aSb | ε

Then I thought that n starts at 1:

    S -> aSb | ab

## Problem 2

Reverse the right side of every rule.
`;

export const EXPORT = `Student,ID,Section,Homework 3 (77)
    Points Possible,,,15.00
"Ash, Ann",501,A,
"Birch, Bob",502,A,
"Cole, Cy",503,A,
"Dunn, Dee",504,A,
"Elm, Eve",505,A,
"Fox, Fay",506,A,
`;

/** A picture of writing on ruled paper. @param {import("playwright-core").Browser} browser */
async function photo(browser) {
  const page = await browser.newPage({ viewport: { width: 900, height: 520 } });
  const paper = "margin: 0; padding: 92px 90px; background: repeating-linear-gradient(#f7f3e8 0 70px, #b9c8de 70px 72px)";
  await page.setContent(`<body style="${paper}"><div style="font: italic 46px/72px serif; color: #23327a; rotate: -1.5deg">1)<br>S → a T | ε<br>T → S b</div>`);
  return page.screenshot().finally(() => page.close());
}

/** Gives the folder, which holds `hw3.yaml`, `download` and `export.csv`. @param {import("playwright-core").Browser} browser */
export async function makeClass(browser, more = {}) {
  const folder = scratchFolder();
  const files = {
    "ashann_501_9001_p1.png": await photo(browser),
    "ashann_501_9002_p2.txt": PROOF,
    "birchbob_502_9003_homework.md": TWO_VERSIONS,
    "colecy_503_9004_p1.txt": "S -> aSb | ab\n",
    "dunndee_504_9005_p1.txt": "S -> aTb\nT -> aTb | ε\n",
    "elmeve_LATE_505_9006_p1.txt": "X -> ab | aXb\n",
    "elmeve_LATE_505_9007_p3.txt": "S -> aSa | bSb | a | b | ε\n",
    ...more,
  };
  mkdirSync(join(folder, "download"));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, "download", name), contents);
  copyFileSync(join(root, "tests/classes/pdfs/chromium.pdf"), join(folder, "download/foxfay_506_9008_homework.pdf"));
  writeFileSync(join(folder, "hw3.yaml"), SPEC);
  writeFileSync(join(folder, "export.csv"), EXPORT);
  return folder;
}
