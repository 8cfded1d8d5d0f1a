// Replays the steps that shunt recorded. Users' text only ever goes through textContent.
"use strict";

/**
 * @typedef {{label: string, width: number, children: number[], offset: number,
 *   left: number, right: number, levels: number}} TreeNode
 * @typedef {{token: number, state: string, action: string, reason: string,
 *   operators: {height: number, top: string}, arguments: {height: number, top: number}}} Step
 * @typedef {{code: string, message: string, help: string, fix: ?string}} Rejection
 * @typedef {{operators: string[], trees: number[]}} Stacks
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @type {{language: string, tokens: {text: string, spaced: boolean}[], steps: Step[], nodes: TreeNode[],
 *   captions: string[], sizes: {font: number, node: number, level: number}, error: ?Rejection, errorToken: number}}
 */
const trace = JSON.parse(byId("data").textContent ?? "");
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
// Frame 0 is the start, frame n is after step n, and an error gets one more.
const lastFrame = trace.steps.length + (trace.error ? 1 : 0);

const CAPTION_HEIGHT = 40;
const CAPTION_CHARACTER = 8.6;
const TREE_GAP = 24;
const MIN_SCALE = 0.55;

/** @type {Record<string, string>} */
const SEARCHES = { operand: "an operand", operator: "an operator", variable: "a variable", call: "the ( of a call" };

/**
 * Both stacks after each of the first `count` steps. The same object is yielded each time.
 * @param {number} count
 * @returns {Generator<Stacks>}
 */
function* replay(count) {
  /** @type {Stacks} */
  const stacks = { operators: [], trees: [] };
  yield stacks;
  for (const step of trace.steps.slice(0, count)) {
    setTop(stacks.operators, step.operators);
    setTop(stacks.trees, step.arguments);
    yield stacks;
  }
}

/**
 * @template T
 * @param {T[]} stack
 * @param {{height: number, top: T}} change
 */
function setTop(stack, { height, top }) {
  stack.length = height;
  if (height > 0) stack[height - 1] = top;
}

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} [className]
 */
function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/**
 * Adds an SVG element to `parent`.
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function draw(parent, tag, attributes) {
  const shape = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  return parent.appendChild(shape);
}

/**
 * A sentence with its `quoted` parts as code.
 * @param {string} sentence
 */
function prose(sentence) {
  return sentence.split(/`([^`]+|`)`/).map((part, index) => element(index % 2 ? "code" : "span", part));
}

/**
 * @param {number} current the index of the token being looked at
 * @param {string} mark
 */
function showSource(current, mark) {
  const spans = trace.tokens.map(({ text, spaced }, index) => {
    const progress = index === current ? mark : index > current ? "unread" : "";
    return element("span", text || "end", `${progress} ${spaced ? "spaced" : ""}`);
  });
  byId("source").replaceChildren(...spans);
  spans[current]?.scrollIntoView({ block: "nearest" });
}

/**
 * @param {string} status
 * @param {string} reason
 * @param {?Rejection} error
 */
function showStory(status, reason, error) {
  byId("status").textContent = status;
  byId("reason").replaceChildren(...prose(reason));
  byId("reason").className = error ? "wrong" : "";
  byId("advice").replaceChildren(...(error ? prose(error.help) : []));
  if (error?.fix) byId("advice").append("\ntry: ", element("code", error.fix));
}

/**
 * @param {string[]} operators
 * @param {boolean} topIsNew
 */
function showOperators(operators, topIsNew) {
  const items = operators.map((name, index) => element("li", name, topIsNew && index === operators.length - 1 ? "new" : ""));
  byId("operators").replaceChildren(...items);
  items.at(-1)?.scrollIntoView({ block: "nearest" });
}

/** @param {number} root */
function slotWidth(root) {
  const { left, right } = trace.nodes[root];
  return Math.max(right - left, trace.captions[root].length * CAPTION_CHARACTER) + TREE_GAP;
}

/** @param {number[]} trees */
function measure(trees) {
  const levels = Math.max(1, ...trees.map((root) => trace.nodes[root].levels));
  const width = trees.reduce((sum, root) => sum + slotWidth(root), 0);
  return { width: Math.max(width, 1), height: (levels - 1) * trace.sizes.level + trace.sizes.node + CAPTION_HEIGHT + 8 };
}

// One scale serves every step, so that the trees do not change size as they grow.
const largest = { width: 1, height: 1 };
for (const { trees } of replay(trace.steps.length)) {
  const { width, height } = measure(trees);
  Object.assign(largest, { width: Math.max(largest.width, width), height: Math.max(largest.height, height) });
}

/**
 * @param {Element} svg
 * @param {number} root
 * @param {number} rootX
 * @param {number} rootY
 * @param {boolean} isNew
 */
function drawTree(svg, root, rootX, rootY, isNew) {
  const { node: height, level } = trace.sizes;
  const toDraw = [{ index: root, x: rootX, y: rootY }];
  for (const { index, x, y } of toDraw) {
    const { label, width, children } = trace.nodes[index];
    for (const child of children) {
      const place = { index: child, x: x + trace.nodes[child].offset, y: y + level };
      draw(svg, "line", { x1: x, y1: y, x2: place.x, y2: place.y - height / 2 });
      toDraw.push(place);
    }
    const group = draw(svg, "g", { class: `${children.length ? "operator" : "leaf"} ${isNew && index === root ? "new" : ""}` });
    draw(group, "rect", { x: x - width / 2, y: y - height / 2, width, height, rx: children.length ? height / 2 : 6 });
    draw(group, "text", { x, y }).textContent = label;
  }
}

/**
 * @param {number[]} trees
 * @param {boolean} topIsNew
 */
function showArguments(trees, topIsNew) {
  const [svg, canvas, { width, height }] = [byId("arguments"), byId("canvas"), measure(trees)];
  const room = canvas.getBoundingClientRect();
  const maxScale = parseFloat(getComputedStyle(document.documentElement).fontSize) / 13;
  const scale = Math.max(MIN_SCALE, Math.min(maxScale, (room.width - 2) / largest.width, (room.height - 2) / largest.height));
  const label = trees.map((root) => trace.captions[root]).join(", ") || "empty";
  const attributes = { viewBox: `0 0 ${width} ${height}`, width: width * scale, height: height * scale, "aria-label": label };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, String(value));
  svg.style.fontSize = `${trace.sizes.font}px`;
  svg.style.marginLeft = `${Math.max(0, (room.width - largest.width * scale) / 2 - 1)}px`;
  svg.replaceChildren();
  const floor = height - CAPTION_HEIGHT + 8;
  let start = 0;
  for (const root of trees) {
    const { left, right, levels } = trace.nodes[root];
    const middle = start + slotWidth(root) / 2;
    const top = floor - 8 - trace.sizes.node / 2 - (levels - 1) * trace.sizes.level;
    drawTree(svg, root, middle - (left + right) / 2, top, topIsNew && root === trees.at(-1));
    draw(svg, "line", { x1: start + 6, y1: floor, x2: start + slotWidth(root) - 6, y2: floor });
    draw(svg, "text", { x: middle, y: floor + 17, class: "caption" }).textContent = trace.captions[root];
    start += slotWidth(root);
  }
  canvas.scrollLeft = canvas.scrollWidth;
}

/** @param {number} wanted */
function show(wanted) {
  const frame = Math.min(Math.max(wanted, 0), lastFrame);
  /** @type {(Step | undefined)[]} */
  const [step, before] = [trace.steps[frame - 1], trace.steps[frame - 2]];
  if (step) {
    showSource(step.token, "current");
    showStory(`Step ${frame} of ${trace.steps.length} \u00b7 searching for ${SEARCHES[step.state]}`, step.reason, null);
  } else if (trace.error && frame > 0) {
    showSource(trace.errorToken, "wrong");
    showStory(`Rejected with ${trace.error.code}`, trace.error.message, trace.error);
  } else {
    showSource(-1, "");
    showStory(`Language: ${trace.language}`, "Both stacks start empty. Step with the buttons or arrow keys.", null);
  }
  const [{ operators, trees }] = [...replay(frame)];
  const madeTree = step?.action === "reduce" || (step?.arguments.height ?? 0) > (before?.arguments.height ?? 0);
  showOperators(operators, step?.action === "shift" && !madeTree);
  showArguments(trees, madeTree);
  slider.value = String(frame);
  byId("back").toggleAttribute("disabled", frame === 0);
  byId("next").toggleAttribute("disabled", frame === lastFrame);
}

/** @type {Record<string, number>} Page Up and Page Down are what a presenter's remote sends. */
const KEYS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1, Home: -Infinity, End: Infinity };

slider.max = String(lastFrame);
slider.addEventListener("input", () => show(slider.valueAsNumber));
byId("back").addEventListener("click", () => show(slider.valueAsNumber - 1));
byId("next").addEventListener("click", () => show(slider.valueAsNumber + 1));
window.addEventListener("resize", () => show(slider.valueAsNumber));
document.addEventListener("keydown", (event) => {
  if (!(event.key in KEYS) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(slider.valueAsNumber + KEYS[event.key]);
});
show(0);
