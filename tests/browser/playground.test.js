// Drives the playground, which PLAYGROUND names, and compares it with the command line.
import assert from "node:assert/strict";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import axe from "axe-core";
import { HtmlValidate } from "html-validate";
import { fed, folder, shunt, texts, visit } from "./support.js";

const PATH = process.env.PLAYGROUND;
const SUMS_FIRST = readFileSync(new URL("../../fixtures/assignments/sums-first.toml", import.meta.url), "utf8");
const settled = (page) => page.waitForSelector('#views[aria-busy="false"]');
const records = (text) => text.trim().split("\n").filter(Boolean).map(JSON.parse);
const plain = (sentence) => sentence.split(/`([^`]+|`)`/).join("");

async function open(t, hash = "", options = {}) {
  const page = await visit(t, PATH, options, hash);
  await settled(page);
  return page;
}

async function type(page, text, label = "Expression") {
  await page.getByRole("textbox", { name: label, exact: true }).fill(text);
  await settled(page);
}

/** Chooses a language, and returns its flags for the command line. */
async function choose(page, name) {
  await page.getByLabel("Language").selectOption(name);
  await settled(page);
  if (name.endsWith(".toml")) writeFileSync(join(folder, name), shunt("template", name.replace(".toml", "")));
  return ["--lang", name];
}

async function compareValue(page, flags, input) {
  const names = await texts(page, "#variables span");
  for (const [index, name] of names.entries()) await type(page, String(index + 2), name);
  const reads = "7 -2 9 4 1 8 3 6 5 2 2 2 2";
  if (await page.isVisible("#reads")) await type(page, reads, "READ");
  const settings = names.map((name, index) => `--set=${name}=${index + 2}`);
  const { value, writes, error } = records(fed(reads, "eval", ...flags, ...settings, "--format=json", "--", input)).at(-1);
  if (error) assert.equal(await page.textContent("#message"), plain(`${error.message} (${error.code})`), input);
  else assert.deepEqual(await texts(page, "#value, #writes"), [writes.join(", "), value], input);
}

async function compare(page, flags, input) {
  await type(page, input);
  const { error } = records(shunt("parse", ...flags, "--format=json", "--", input)).at(-1);
  assert.equal(await page.isVisible("#result"), !error, input);
  if (error) {
    const expected = [plain(`${error.message} (${error.code})`), plain(error.help).replaceAll("--lang ", "the language "), error.fix ?? ""];
    return assert.deepEqual(await texts(page, "#message, #help, #fix"), expected, input);
  }
  const forms = ["text", "rpn", "prefix"].map((format) => shunt("parse", ...flags, `--format=${format}`, "--", input).trim());
  assert.deepEqual(await texts(page, "#parenthesized, #postfix, #prefix"), forms);
  await compareValue(page, flags, input);
}

test("it opens with the lab's example, and is valid HTML of under 1 MB", async (t) => {
  const page = await open(t);
  assert.deepEqual(await texts(page, "#parenthesized, #value"), ["(((x*(x++))+10)-(x=3))", "11"]);
  assert.equal(await page.locator("#tree rect").count(), 10);
  assert.ok(statSync(PATH).size < 1e6);
  const validator = new HtmlValidate({ extends: ["html-validate:standard"] });
  assert.deepEqual((await validator.validateString(readFileSync(PATH, "utf8"))).results.flatMap((file) => file.messages), []);
});

test("every language gives the command line's answers to its examples and to generated cases", async (t) => {
  const page = await open(t);
  const names = await page.locator("optgroup option").evaluateAll((options) => options.map((option) => option.value));
  assert.equal(names.length, 7);
  for (const name of names) {
    const flags = await choose(page, name);
    const examples = (await texts(page, "#examples button")).filter((example) => !example.includes(";"));
    const generated = records(shunt("gen", ...flags, "--count=30", "--ill-formed=30%", "--format=json")).map(({ input }) => input);
    assert.ok(examples.length > 0 && generated.length === 30, name);
    for (const input of [...examples, ...generated].filter((text) => text.trim())) await compare(page, flags, input);
  }
});

test("digits are as true in WebAssembly, whose words are narrower", async (t) => {
  const page = await open(t, "#lang=calc");
  const lines = readFileSync(new URL("../../fixtures/cases/calc-digits.tsv", import.meta.url), "utf8").split("\n");
  const inputs = lines.filter((line) => line && !/^#|;/.test(line)).map((line) => line.split("\t")[0]);
  for (const input of [...inputs, "9^9^9", "sin(1e300)", "exp(1e-1300)-1", "170!/169!"]) await compare(page, ["--lang", "calc"], input);
});

test("each step shows the reducer's stacks, and the cell that holds its decision", async (t) => {
  const page = await open(t);
  for (const [name, input] of [["lab", "x*x++-x=a?++b:(c)"], ["calc", "2max(1,-x)?(3)!:4"], ["table", "c(5,2)^-f(2)"], ["logic.toml", "not p and q"]]) {
    const flags = await choose(page, name);
    await type(page, input);
    await page.press("#slider", "Home");
    const matrix = JSON.parse(shunt("table", ...flags, "--format=json"));
    for (const step of records(shunt("trace", ...flags, "--format=json", input))) {
      await page.click("#next");
      assert.deepEqual([await texts(page, "#operators li"), await texts(page, ".caption")], [step.operators, step.arguments]);
      const [column, row, entry] = await texts(page, "#cells .asked");
      const expected = /by itself|already has its operand/.test(step.reason) ? undefined : ({ reduce: "r", accept: "a" }[step.action] ?? "s");
      assert.deepEqual([entry, matrix[row]?.[column]], [expected, expected], `${input}: ${step.reason}`);
    }
  }
});

test("a mistake is underlined, and its repair is a click away", async (t) => {
  const page = await open(t, "#lang=calc");
  await type(page, "r=2; 3*(r+4");
  assert.deepEqual(await texts(page, "#excerpt .cause, #excerpt .place"), ["(", " "]);
  await page.click("#fix");
  await settled(page);
  assert.deepEqual([await page.inputValue("#expression"), await page.textContent("#value")], ["r=2; 3*(r+4)", "18"]);
  await page.keyboard.press("Control+z");
  assert.equal(await page.inputValue("#expression"), "r=2; 3*(r+4");
  for (const [input, cell] of [["(1+2", ["$", "(", "e1"]], ["1?2 ", ["$", "?", "e7"]], ["1+2)", [")", "$", "e3"]], ["(1+", []]]) {
    await type(page, input);
    await page.press("#slider", "End");
    assert.deepEqual(await texts(page, "#cells .asked"), cell);
  }
  await type(page, "1/(q-2)");
  assert.equal(await page.textContent("#value"), "q needs a value below");
  await type(page, "2", "q");
  assert.match(await page.textContent("#message"), /division by zero/);
});

test("practice asks before each decision, and explains a wrong answer, by keyboard", async (t) => {
  const page = await open(t, "#expr=2*3%2B4");
  await page.press("#practice", "Space");
  assert.ok(await page.isHidden("#parenthesized") && page.url().includes("practice=on"));
  await page.press("#shift", "Enter");
  assert.equal(await page.textContent("#reason"), "* is on top of the stack, and + arrives. Shift or reduce?");
  assert.equal(await page.textContent("#cell"), "Row *, column +: ?");
  await page.keyboard.press("Enter");
  assert.equal(await page.textContent("#verdict"), "Not shift but reduce: * on the stack binds tighter than +.");
  for (const key of ["Tab", "Enter", "Shift+Tab", "Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  assert.equal(await page.textContent("#status"), "Finished: 3 of 4 right at the first try");
});

test("a link restores a pasted language, the expression and the fields", async (t) => {
  const page = await open(t);
  await choose(page, "file");
  await type(page, "[language]\nlevls = []", "Assignment file");
  assert.match(await page.textContent("#file-mistake"), /levels/);
  await type(page, SUMS_FIRST, "Assignment file");
  await type(page, "2*3+4");
  assert.deepEqual(await texts(await open(t, new URL(page.url()).hash), "#parenthesized, #value"), ["(2*(3+4))", "14"]);
  await choose(page, "logic.toml");
  await type(page, "# edited", "Assignment file");
  await choose(page, "file");
  assert.equal(await page.inputValue("#file"), SUMS_FIRST);
  await choose(page, "lab");
  await type(page, "n + READ & 9");
  await type(page, "-5", "n");
  await type(page, "20", "READ");
  const copy = await open(t, new URL(page.url()).hash);
  assert.deepEqual(await texts(copy, "#parenthesized, #value"), await texts(page, "#parenthesized, #value"));
  assert.deepEqual([await copy.getByLabel("n", { exact: true }).inputValue(), await copy.inputValue("#reads")], ["-5", "20"]);
});

test("typed and linked text stays text", async (t) => {
  const hostile = "</script><img src=x onerror=alert(1)>";
  for (const parts of [{ expr: hostile }, { lang: hostile, expr: "x", set: `x=${hostile}` }, { lang: "file", file: `title = "${hostile}"\n${hostile}` }]) {
    const page = await open(t, `#${new URLSearchParams(parts)}`);
    assert.equal(await page.locator("img").count(), 0);
    assert.match(await page.locator("main").innerText(), /<\/script>|expected/);
  }
  assert.match(await (await open(t, "#expr=%E0%A4%A&set=__proto__")).textContent("#message"), /\(e\d+\)/);
});

test("a huge paste gets the limit's message", async (t) => {
  const page = await open(t);
  await type(page, "1+".repeat(999) + "1");
  assert.equal(await page.textContent("#value"), "1000");
  const [root, frame] = await Promise.all(["#tree g >> nth=0", "#tree-frame"].map((part) => page.locator(part).boundingBox()));
  assert.ok(root.x > frame.x && root.x < frame.x + frame.width, "the root is in view");
  await type(page, "1+".repeat(1500) + "1");
  assert.match(await page.textContent("#message"), /at most 2,000 tokens/);
  await type(page, "(".repeat(5e6));
  assert.match(await page.textContent("#notice"), /past a limit.*5,000,000/);
  await type(page, "1+1");
  assert.deepEqual(await texts(page, "#notice, #value"), ["", "2"]);
});

test("axe finds nothing, and nothing sticks out, on a phone or a laptop, in light or dark", async (t) => {
  for (const [width, colorScheme] of [[320, "dark"], [375, "light"], [1366, "light"], [1366, "dark"]]) {
    for (const hash of ["", "#lang=calc&expr=2*(3%2B4", "#lang=logic.toml", "#lang=file&file=x", "#expr=WRITE READ"]) {
      const page = await open(t, hash, { viewport: { width, height: 800 }, colorScheme });
      if (hash.includes("logic")) await page.check("#practice").then(() => page.click("#reduce"));
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run()");
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], `${width} ${colorScheme} ${hash}`);
      assert.ok(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"), `${width} ${hash}`);
      await page.close();
    }
  }
});
