import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { course, launch, open, overflow, pack, serve } from "./support.js";

const browser = await launch();
after(() => browser.close());
const server = await serve(pack());
after(server.stop);

/** @param {import("playwright-core").Page} page @param {string} status */
const verdict = (page, status) => page.locator(`#verdict:not([aria-busy]) .status.${status}`).waitFor();

test("a student types a wrong answer, sees the counterexample, corrects it and sees it pass", async () => {
  const { page, faults } = await open(browser, server.url);
  await page.getByRole("link", { name: "p4" }).click();
  await page.getByText("Equal blocks").waitFor();
  await page.getByLabel("Your answer").pressSequentially("S ");
  await page.getByRole("button", { name: "Insert →" }).click();
  await page.keyboard.type(" aSb | b");
  await page.getByText("Your grammar generates b, which is not in the language.").waitFor();
  await verdict(page, "wrong");

  await page.getByLabel("Try a word").fill("aabbb");
  await page.getByRole("img", { name: "Parse tree of a a b b b" }).waitFor();
  await page.getByText("Not in the language, but your answer disagrees.").waitFor();

  await page.getByLabel("Your answer").press("Backspace");
  await page.getByRole("button", { name: "Insert ε" }).click();
  await verdict(page, "correct");
  assert.equal(await page.getByLabel("Your answer").inputValue(), "S → aSb | ε");
  assert.deepEqual(faults, []);
});

test("each problem's draft survives a reload", async () => {
  const { page } = await open(browser, server.url);
  await page.getByLabel("Your answer").fill("S -> first");
  await page.getByRole("link", { name: "p4" }).click();
  await page.getByText("Equal blocks").waitFor();
  await page.getByLabel("Your answer").fill("S -> aSb | ε");
  await page.reload();
  await verdict(page, "correct");
  await page.getByRole("link", { name: "p1" }).click();
  await page.getByRole("heading", { name: "Palindromes" }).waitFor();
  assert.equal(await page.getByLabel("Your answer").inputValue(), "S -> first");
});

test("a dropped JFLAP file is checked and drawn, on a phone too", async () => {
  const { page, faults } = await open(browser, server.url, "#/p5", { viewport: { width: 360, height: 740 } });
  await page.getByText("Balanced brackets").waitFor();
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "p5.jff"));
      return transfer;
    },
    readFileSync(join(course, "submissions/s01/p5.jff"), "utf8"),
  );
  await page.getByLabel("Your answer").dispatchEvent("drop", { dataTransfer });
  await page.getByRole("img", { name: "State diagram" }).waitFor();
  await verdict(page, "wrong");
  assert.match(await page.getByLabel("Your answer").inputValue(), /^start: q0/);
  assert.equal(await overflow(page), 0);
  assert.deepEqual(faults, []);
});

test("a file that cannot be read leaves the draft alone", async () => {
  const { page } = await open(browser, server.url);
  await page.getByLabel("Your answer").fill("S -> a");
  await page.locator("#file").setInputFiles({ name: "scan.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-1.7\n\0") });
  await page.getByText("This file could not be read").waitFor();
  assert.equal(await page.getByLabel("Your answer").inputValue(), "S -> a");
});

test("markup in an answer stays text", async () => {
  const { page, faults } = await open(browser, server.url);
  await page.getByLabel("Your answer").fill("S -> '<u id=x>'");
  await page.locator("#feedback code", { hasText: "<u id=x>" }).first().waitFor();
  assert.equal(await page.locator("u").count(), 0);
  assert.deepEqual(faults, []);
});

test("the page says when the server is busy, and tries again", async () => {
  const { page } = await open(browser, server.url, "#/p4");
  await page.route("**/check", (route) => route.fulfill({ status: 503, json: { error: "busy" } }), { times: 1 });
  await page.getByLabel("Your answer").fill("S -> aSb | ε");
  await page.getByText("The server is busy").waitFor();
  await verdict(page, "correct");
});
