// Marks a small class, and opens its pages in Chromium. SHUNT is the program to test.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const right = readFileSync(new URL("../../fixtures/parsers/parser.c", import.meta.url), "utf8");
const groupsRight = right.replace("table[op].level - 1", "table[op].level");
const hostile = "<img src=x onerror=alert(1)>";
const students = { Ann: right, Zoë: groupsRight, Bob: groupsRight, [hostile]: `#error ${hostile}\nint main(void) {}` };

function markClass(folder) {
  for (const [name, source] of Object.entries(students)) {
    mkdirSync(join(folder, "in", name), { recursive: true });
    writeFileSync(join(folder, "in", name, "parser.c"), source);
  }
  execFileSync(process.env.SHUNT ?? "shunt", ["mark", "in", "--out", "out"], { cwd: folder, stdio: "ignore" });
}

test("the index leads to each student's feedback, offline and on a phone", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "shunt-"));
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  t.after(() => browser.close().then(() => rmSync(folder, { recursive: true })));
  markClass(folder);
  const page = await browser.newPage({ viewport: { width: 375, height: 700 } });
  const trouble = [];
  for (const event of ["console", "pageerror", "dialog"]) page.on(event, (what) => trouble.push(`${event}: ${what}`));
  page.on("request", (request) => request.url().endsWith(".html") || trouble.push(request.url()));
  const follow = (name) => page.locator("table.students").getByRole("link", { name }).click();

  await page.goto(pathToFileURL(join(folder, "out/index.html")).href);
  assert.match(await page.locator("section h3").first().textContent(), /^2 students .*to the right/);
  assert.ok(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"));
  await follow("Zoë");
  assert.deepEqual(await page.locator("figcaption").allTextContents(), ["The right tree", "Your program's tree"]);
  assert.doesNotMatch(await page.locator("main").textContent(), /Ann|Bob/);
  await page.goBack();
  await follow(hostile);
  assert.ok((await page.locator("pre").textContent()).includes(hostile));
  assert.deepEqual(trouble, []);
});
