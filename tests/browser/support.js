// Runs the real binary and the system's Chromium. CFGRADE and CHROMIUM name others.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { Browser, BrowserContextOptions, Page } from "playwright-core" */

export const root = resolve(import.meta.dirname, "../..");
export const course = join(root, "tests/feedback/course");
const binary = process.env.CFGRADE ?? resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/cfgrade");

export function launch() {
  const usual = ["/usr/bin/chromium", "/usr/bin/chromium-browser", "/usr/bin/google-chrome"];
  const executablePath = process.env.CHROMIUM ?? usual.find(existsSync);
  if (!executablePath) throw new Error("No Chromium was found. Install one, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath });
}

/** @type {(() => void)[]} */
const cleanups = [];
process.on("exit", () => cleanups.reverse().forEach((cleanup) => cleanup()));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cfgrade-"));
  cleanups.push(() => rmSync(folder, { recursive: true, maxRetries: 3 }));
  return folder;
}

/** Grades a class of the made-up course, and gives the URL of its reports. */
export function grade(submissions = join(course, "submissions")) {
  const reports = join(scratchFolder(), "reports");
  execFileSync(binary, ["grade", join(course, "assignment.yaml"), submissions, "-o", reports]);
  return `${pathToFileURL(reports)}/`;
}

/** Writes the student pack of the made-up course. */
export function pack() {
  const file = join(scratchFolder(), "course.cfgpack");
  execFileSync(binary, ["pack", join(course, "assignment.yaml"), "--for", "student", "-o", file]);
  return file;
}

/** @param {string} assignment */
export async function serve(assignment) {
  const server = spawn(binary, ["serve", assignment, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await once(createInterface(server.stdout), "line", { signal: AbortSignal.timeout(60_000) });
  return { url: line.match(/http:\S+/)[0], pid: server.pid, stop: () => void server.kill() };
}

const CLASS = ["hw3.yaml", "download", "--gradebook", "export.csv"];

/** Grades the class that `makeClass` left in a folder. @param {string} folder @param {string} reports */
export function gradeClass(folder, reports) {
  execFileSync(binary, ["grade", ...CLASS, "-o", reports], { cwd: folder, stdio: "ignore" });
}

/** Starts `cfgrade review` on such a class. @param {string} folder */
export async function review(folder) {
  const server = spawn(binary, ["review", ...CLASS], { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  cleanups.push(() => server.kill("SIGKILL"));
  const stop = (/** @type {NodeJS.Signals} */ signal) => (server.kill(signal), once(server, "exit"));
  for await (const line of createInterface(server.stdout)) {
    const [, home, query] = line.match(/(http:\S+\/)(\?\S+)/) ?? [];
    if (home) return { home, query, stop };
  }
  throw new Error("cfgrade review printed no address.");
}

/**
 * Opens a page in a fresh profile. `faults` collects its console errors and its requests outside `home`.
 * @param {Browser} browser @param {string} home @param {BrowserContextOptions} options
 */
export async function open(browser, home, path = "", options = {}) {
  const page = await (await browser.newContext(options)).newPage();
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.route(
    (url) => !url.href.startsWith(home),
    (route) => {
      faults.push(`requested ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(home + path);
  return { page, faults };
}

/** By how many pixels the page is wider than its window. @param {Page} page */
export function overflow(page) {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
}
