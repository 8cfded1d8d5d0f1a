// Drives the trace page in Chromium, and has Graphviz read our DOT. SHUNT is the program to test.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { HtmlValidate } from "html-validate";
import { open, shunt, texts } from "./support.js";

const openTrace = (t, args, options) => open(t, "trace.html", shunt("trace", "--format", "html", ...args), options);

test("each step shows the stacks and reason that the reducer recorded", async (t) => {
  for (const args of [["x*x+++10-x=3"], ["--lang", "calc", "2max(1,-x)?(3)!:4"], ["a<b&c|d"]]) {
    const page = await openTrace(t, args);
    for (const step of shunt("trace", "--format", "json", ...args).trim().split("\n").map(JSON.parse)) {
      await page.click("#next");
      assert.deepEqual(await texts(page, "#operators li"), step.operators);
      assert.deepEqual(await texts(page, ".caption"), step.arguments);
      assert.equal(await page.textContent("#reason"), step.reason.replaceAll("`", ""));
    }
    assert.ok(await page.isDisabled("#next"));
  }
});

test("buttons, keys and the slider step both ways", async (t) => {
  const page = await openTrace(t, ["12+34*56"]);
  const current = () => page.textContent("#source .current");
  assert.ok(await page.isDisabled("#back"));
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  assert.equal(await current(), "34");
  await page.click("#back");
  assert.equal(await current(), "+");
  await page.locator("#slider").fill("5");
  assert.equal(await current(), "56");
  await page.press("#slider", "ArrowLeft");
  assert.equal(await current(), "*");
  await page.keyboard.press("End");
  assert.deepEqual(await texts(page, ".caption"), ["(12+(34*56))"]);
});

test("ill-formed input ends with its error, and stays text", async (t) => {
  const input = "1+</script><script>alert(1)</script>";
  const page = await openTrace(t, [input]);
  await page.keyboard.press("End");
  assert.equal(await page.textContent("#source"), `${input}end`);
  assert.equal(await page.textContent("#source .wrong"), "<");
  assert.match(await page.textContent("#status"), /e5/);
  assert.match(await (await openTrace(t, [""])).textContent("#reason"), /start empty/);
});

test("the largest trace fits a phone, in the dark", async (t) => {
  const page = await openTrace(t, ["x=".repeat(999) + "1"], { viewport: { width: 360, height: 640 }, colorScheme: "dark" });
  await page.keyboard.press("End");
  assert.equal(await page.locator("#arguments rect").count(), 1999);
  assert.ok(await page.evaluate(() => document.body.scrollWidth <= 360 && document.body.scrollHeight <= 640));
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(18, 22, 31)");
});

test("the page is valid HTML", async () => {
  const validator = new HtmlValidate({ extends: ["html-validate:standard"] });
  assert.deepEqual((await validator.validateString(shunt("trace", "--format", "html", "a<b&c"))).results, []);
});

test("the SVG is well-formed, and each label fits its box", async (t) => {
  const page = await open(t, "tree.svg", shunt("parse", "--format", "svg", "a<b&c|WRITE averylongname"));
  assert.deepEqual((await texts(page, "text")).sort(), ["&", "<", "WRITE", "a", "averylongname", "b", "c", "|"]);
  const fits = (labels) => labels.every((label) => label.getBBox().width < label.previousSibling.getBBox().width);
  assert.ok(await page.locator("text").evaluateAll(fits));
});

test("Graphviz reads the DOT", () => {
  const input = shunt("parse", "--format", "dot", "a<b&c|d");
  const graph = JSON.parse(execFileSync("dot", ["-Tjson"], { input, encoding: "utf8" }));
  assert.deepEqual(graph.objects.map((node) => node.label), ["a", "b", "<", "c", "&", "d", "|"]);
  assert.equal(graph.edges.length, 6);
});
