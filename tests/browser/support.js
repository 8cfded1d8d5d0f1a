// Chromium, and the program under test, which SHUNT names.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
export const folder = mkdtempSync(join(tmpdir(), "shunt-"));
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

export const fed = (input, ...args) =>
  spawnSync(process.env.SHUNT ?? "shunt", args, { input, encoding: "utf8", maxBuffer: 1e8, cwd: folder }).stdout;
export const shunt = (...args) => fed("", ...args);
export const texts = (page, selector) => page.locator(selector).allTextContents();

/** The test fails on any console message, error or dialog, and on any request but for a page or a worker of its own. */
export async function visit(t, path, options = {}, hash = "") {
  const page = await browser.newPage(options);
  const trouble = [];
  for (const event of ["console", "pageerror", "dialog"]) page.on(event, (what) => trouble.push(`${event}: ${what}`));
  page.on("request", (request) => /^(blob:|file:.*\.(html|svg)$)/.test(request.url()) || trouble.push(request.url()));
  t.after(() => page.close().then(() => assert.deepEqual(trouble, [])));
  await page.goto(pathToFileURL(path).href + hash);
  return page;
}

/** Opens what shunt wrote. */
export function open(t, name, content, options) {
  writeFileSync(join(folder, name), content);
  return visit(t, join(folder, name), options);
}
