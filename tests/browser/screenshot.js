// Takes the README's screenshot.

import { join } from "node:path";
import { grade, launch, open, root } from "./support.js";

const browser = await launch();
const { page } = await open(browser, grade(), "students/s01.html", { viewport: { width: 840, height: 800 }, deviceScaleFactor: 2 });
const { y, height } = await page.locator("#problem-1").evaluate((section) => section.getBoundingClientRect());
await page.screenshot({ path: join(root, "docs/student-page.png"), fullPage: true, clip: { x: 0, y: y - 20, width: 840, height: height + 40 } });
await browser.close();
