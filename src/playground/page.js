// Connects the fields, the link and the program.
/* global byId, element, Engine, Lesson, showMistake, showResult, showTree */
"use strict";

/**
 * @typedef {{name: string, examples: string[], text?: string}} Offer A built-in language, or a template.
 * @typedef {{fileMistake?: string, mistake?: ?Mistake, result?: ?Result, trace?: Trace, matrix?: Matrix}} Answer
 */

/** A browser is slow to lay out much more, and the program takes no file above 64 KiB. */
const MAX_CHARACTERS = 70_000;
const MAX_VARIABLE_FIELDS = 60;
const OWN_FILE = "file";
const PAUSE = 500;

const field = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));
const [expression, language, file, reads, practice] = ["expression", "language", "file", "reads", "practice"].map(field);
const lesson = new Lesson();
/** @type {Map<string, Offer>} By the value of its option. */
const offers = new Map();
/** @type {Map<string, string>} What was typed for each variable, also for those no longer in the expression. */
let values = new Map();
/** @type {Map<string, string>} The assignment file as it was last edited, by the value of its option. */
const drafts = new Map();
/** @type {Engine} */
let engine;
/** @type {?Trace} */
let treeShown = null;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

const usesFile = () => language.value === OWN_FILE || offers.get(language.value)?.text !== undefined;

/** @param {string} text */
function showNotice(text) {
  byId("notice").textContent = text;
}

/** @param {number} length */
function refuse(length) {
  const [has, most] = [length, MAX_CHARACTERS].map((count) => count.toLocaleString("en"));
  showNotice(`Input past a limit: that is ${has} characters, and was left out. This page takes at most 2,000 tokens and ${most} characters; the command line takes 16 MiB.`);
}

/** @param {string} name */
function variableField(name) {
  const label = Object.assign(element("label", ""), { title: name });
  const input = Object.assign(document.createElement("input"), { type: "text", value: values.get(name) ?? "", autocomplete: "off" });
  input.addEventListener("input", () => values.set(name, input.value));
  label.append(element("span", name), input);
  return label;
}

/** @param {Evaluation} evaluation */
function showFields({ variables, hasRead }) {
  // Fields that are made anew would lose the focus.
  const [names, place] = [variables.slice(0, MAX_VARIABLE_FIELDS), byId("variables")];
  if (place.dataset.names !== names.join(" ")) place.replaceChildren(...names.map(variableField));
  place.dataset.names = names.join(" ");
  byId("read-field").hidden = !hasRead;
}

/** @param {Answer} answer */
function showAnswer({ fileMistake, mistake, result, trace, matrix }) {
  const isBlank = expression.value.trim() === "";
  const shown = isBlank ? null : (mistake ?? result?.evaluation.setback?.mistake);
  byId("file-mistake").textContent = fileMistake ?? "";
  byId("hint").textContent = fileMistake ? "Mend the assignment file first." : isBlank ? "Type an expression, or pick an example." : "";
  file.setAttribute("aria-invalid", String(Boolean(fileMistake)));
  expression.setAttribute("aria-invalid", String(Boolean(mistake) && !isBlank));
  showResult(result);
  showMistake(shown);
  showTree((treeShown = result && trace ? trace : null));
  if (result) showFields(result.evaluation);
  byId("lesson").hidden = !trace;
  if (trace && matrix) lesson.load(trace, matrix);
  const value = result?.evaluation.value ? `, with the value ${result.evaluation.value}` : "";
  return fileMistake?.split("\n")[0] ?? shown?.message ?? (result ? result.parenthesized + value : "");
}

async function update() {
  clearTimeout(pause);
  const longest = Math.max(expression.value.length, file.value.length);
  if (longest > MAX_CHARACTERS) return refuse(longest);
  showNotice("");
  byId("views").setAttribute("aria-busy", "true");
  const request = { language: usesFile() ? file.value : language.value, expression: expression.value, reads: reads.value };
  const answer = await engine.ask({ ...request, variables: Object.fromEntries(values) }).catch((error) => {
    showNotice(`This could not be worked out here: ${error.message}`);
    return {};
  });
  const summary = showAnswer(answer);
  byId("views").setAttribute("aria-busy", "false");
  saveLink();
  pause = setTimeout(() => (byId("summary").textContent = summary.slice(0, 300)), PAUSE);
}

function link() {
  const parts = new URLSearchParams({ lang: language.value, expr: expression.value });
  if (usesFile() && file.value !== offers.get(language.value)?.text) parts.set("file", file.value);
  if (practice.checked) parts.set("practice", "on");
  if (!byId("read-field").hidden) parts.set("read", reads.value);
  for (const name of byId("variables").dataset.names?.split(" ") ?? []) {
    if (values.get(name)) parts.append("set", `${name}=${values.get(name)}`);
  }
  return `${location.href.split("#")[0]}#${parts}`;
}

function saveLink() {
  try {
    history.replaceState(null, "", link());
  } catch {
    // Safari allows only so many changes a minute, and a sandboxed frame none. The button still works.
  }
}

async function followLink() {
  const written = new URLSearchParams(location.hash.slice(1));
  const longest = [...written.values()].reduce((most, text) => Math.max(most, text.length), 0);
  const parts = longest > MAX_CHARACTERS ? new URLSearchParams() : written;
  const name = parts.get("lang") ?? "lab";
  const known = [name, `${name}.toml`].find((value) => offers.has(value) || value === OWN_FILE);
  language.value = known ?? "lab";
  drafts.set(language.value, (file.value = parts.get("file") ?? offers.get(language.value)?.text ?? ""));
  expression.value = parts.get("expr") ?? offers.get(language.value)?.examples[0] ?? "";
  reads.value = parts.get("read") ?? "3 4";
  const settings = parts.has("expr") ? parts.getAll("set") : ["x=2", "y=5"];
  values = new Map(settings.map((setting) => [setting.split("=")[0], setting.slice(setting.indexOf("=") + 1)]));
  delete byId("variables").dataset.names;
  if (practice.checked !== parts.has("practice")) practice.click();
  showLanguage();
  await update();
  if (longest > MAX_CHARACTERS) refuse(longest);
  else if (!known) showNotice(`The link's language, "${name.slice(0, 40)}", is not known, so this is the lab's.`);
}

/** @param {string} text */
function enter(text) {
  expression.value = text;
  update();
}

/** As if typed, so that it can be undone. */
function repair() {
  const text = byId("fix").textContent ?? "";
  expression.focus();
  expression.select();
  if (!document.execCommand("insertText", false, text)) enter(text);
}

function showLanguage() {
  const button = (/** @type {string} */ example) =>
    Object.assign(element("button", example), { type: "button", onclick: () => enter(example) });
  byId("examples").replaceChildren(...(offers.get(language.value)?.examples ?? []).map(button));
  byId("file-panel").hidden = !usesFile();
}

/** An example gives way to the new language's own, but what the reader typed stays. */
function changeLanguage() {
  const offer = offers.get(language.value);
  const isExample = [...offers.values()].some(({ examples }) => examples.includes(expression.value));
  if (offer && (isExample || expression.value.trim() === "")) expression.value = offer.examples[0];
  file.value = drafts.get(language.value) ?? (offer ?? offers.get("calculator.toml"))?.text ?? "";
  showLanguage();
}

/** @param {InputEvent} event */
function guardSize(event) {
  const { value, selectionStart, selectionEnd } = /** @type {HTMLInputElement} */ (event.target);
  const length = value.length - ((selectionEnd ?? 0) - (selectionStart ?? 0)) + (event.data?.length ?? 0);
  if (length <= MAX_CHARACTERS || !event.data) return;
  event.preventDefault();
  refuse(length);
}

async function copyLink() {
  try {
    await navigator.clipboard.writeText(link());
    showNotice("The link is copied.");
  } catch {
    showNotice(`Copy this link: ${link()}`);
  }
}

async function start() {
  engine = await Engine.start(byId("program").textContent ?? "");
  for (const offer of /** @type {Offer[]} */ (await engine.ask({}))) {
    const value = offer.text ? `${offer.name}.toml` : offer.name;
    offers.set(value, offer);
    byId(offer.text ? "templates" : "built-in").append(new Option(value, value));
  }
  language.addEventListener("change", () => (changeLanguage(), update()));
  file.addEventListener("input", () => drafts.set(language.value, file.value));
  practice.addEventListener("change", () => (showTree(treeShown), practice.matches(":focus") && saveLink()));
  document.addEventListener("beforeinput", guardSize);
  for (const id of ["expression", "file", "fields"]) byId(id).addEventListener("input", update);
  byId("fix").addEventListener("click", repair);
  byId("copy").addEventListener("click", copyLink);
  window.addEventListener("hashchange", followLink);
  window.addEventListener("resize", () => showTree(treeShown));
  expression.disabled = language.disabled = false;
  followLink();
}

start().catch((error) => showNotice(`This page needs a browser from 2023 or later, with WebAssembly and workers allowed: ${error.message}`));
