// Marks a small class, and opens its pages in Chromium. SHUNT is the program to test.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder, shunt, visit } from "./support.js";

const right = readFileSync(new URL("../../fixtures/parsers/parser.c", import.meta.url), "utf8");
const groupsRight = right.replace("table[op].level - 1", "table[op].level");
const hostile = "<img src=x onerror=alert(1)>";
const students = { Ann: right, Zoë: groupsRight, Bob: groupsRight, [hostile]: `#error ${hostile}\nint main(void) {}` };

function markClass() {
  for (const [name, source] of Object.entries(students)) {
    mkdirSync(join(folder, "in", name), { recursive: true });
    writeFileSync(join(folder, "in", name, "parser.c"), source);
  }
  shunt("mark", "in", "--out", "out");
}

test("the index leads to each student's feedback, offline and on a phone", async (t) => {
  markClass();
  const page = await visit(t, join(folder, "out/index.html"), { viewport: { width: 375, height: 700 } });
  const follow = (name) => page.locator("table.students").getByRole("link", { name }).click();

  assert.match(await page.locator("section h3").first().textContent(), /^2 students .*to the right/);
  assert.ok(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"));
  await follow("Zoë");
  assert.deepEqual(await page.locator("figcaption").allTextContents(), ["The right tree", "Your program's tree"]);
  assert.doesNotMatch(await page.locator("main").textContent(), /Ann|Bob/);
  await page.goBack();
  await follow(hostile);
  assert.ok((await page.locator("pre").textContent()).includes(hostile));
});
