// Sends `cfgrade serve` 200 requests at once on loopback, and prints the replies and its peak memory. Linux only.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { course, serve } from "./support.js";

const CLIENTS = 200;
const ANSWERS = {
  right: "S -> aA | bB | a | b | ε\nA -> Sa\nB -> Sb",
  wrong: "S -> aSa | bSb | aS | a | b | ε",
  "right up to length 59, which uses up the work budget": `S -> T | ${"ab".repeat(30)}\nT -> aTa | bTb | aaTaa | a | b | ε`,
  "99 KB long, just under the limit on symbols": `S -> ${"aSb".repeat(33_000)} | ε`,
  "900 KB long": `S -> ${"aSb".repeat(300_000)} | ε`,
};

for (const [name, answer] of Object.entries(ANSWERS)) {
  const server = await serve(join(course, "assignment.yaml"));
  try {
    const start = performance.now();
    const client = async () => {
      const request = { method: "POST", body: JSON.stringify({ answer }), signal: AbortSignal.timeout(120_000) };
      const reply = await (await fetch(`${server.url}api/problems/p1/check`, request)).json();
      return reply.status ?? reply.error;
    };
    const replies = await Promise.all(Array.from({ length: CLIENTS }, client));
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    const tally = [...new Set(replies)].map((kind) => `${replies.filter((reply) => reply === kind).length} ${kind}`);
    const peak = Number(readFileSync(`/proc/${server.pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)?.[1]) >> 10;
    console.log(`${name}: ${tally.join(", ")} in ${seconds} s, within ${peak} MiB`);
  } finally {
    server.stop();
  }
}
