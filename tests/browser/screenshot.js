// Takes the manual's screenshots.

import { join } from "node:path";
import { makeClass } from "./class.js";
import { grade, launch, open, review, root } from "./support.js";

const browser = await launch();
const { page } = await open(browser, grade(), "students/s01.html", { viewport: { width: 840, height: 800 }, deviceScaleFactor: 2 });
const { y, height } = await page.locator("#problem-1").evaluate((section) => section.getBoundingClientRect());
await page.screenshot({ path: join(root, "docs/student-page.png"), fullPage: true, clip: { x: 0, y: y - 20, width: 840, height: height + 40 } });

const server = await review(await makeClass(browser));
const desk = (await open(browser, server.home, server.query, { viewport: { width: 1240, height: 680 }, deviceScaleFactor: 1.5 })).page;
await desk.locator("#view img").waitFor();
await desk.keyboard.press("t");
await desk.keyboard.type("S -> aT | eps\nT -> Sb");
await desk.getByText("Proved equivalent").waitFor();
await desk.screenshot({ path: join(root, "docs/review-page.png"), animations: "disabled" });
await server.stop("SIGINT");
await browser.close();
