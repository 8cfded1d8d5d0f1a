// Replays the steps that shunt recorded, for the trace page and the playground.
// Users' text only ever goes through textContent.
/* exported Stepper */
"use strict";

/**
 * @typedef {{label: string, width: number, children: number[], offset: number,
 *   left: number, right: number, levels: number}} TreeNode
 * @typedef {{token: number, state: string, action: string, reason: string, cell: ?[number, number],
 *   operators: {height: number, top: string}, arguments: {height: number, top: number}}} Step
 * @typedef {{code: string, message: string, help: string, fix: ?string}} Rejection
 * @typedef {{operators: string[], trees: number[]}} Stacks
 * @typedef {{language: string, tokens: {text: string, spaced: boolean}[], steps: Step[], nodes: TreeNode[],
 *   captions: string[], sizes: {font: number, node: number, level: number}, error: ?Rejection, errorToken: number,
 *   errorCell: ?[number, number]}} Trace
 * @typedef {{width: number, height: number}} Size
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const CAPTION_HEIGHT = 40;
const CAPTION_CHARACTER = 8.6;
const TREE_GAP = 24;
const MIN_SCALE = 0.55;

/** @type {Record<string, string>} */
const SEARCHES = { operand: "an operand", operator: "an operator", variable: "a variable", call: "the ( of a call" };
/** @type {Record<string, number>} Page Up and Page Down are what a presenter's remote sends. */
const KEYS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1, Home: -Infinity, End: Infinity };

/**
 * Both stacks after each of the first `count` steps. The same object is yielded each time.
 * @param {Trace} trace
 * @param {number} count
 * @returns {Generator<Stacks>}
 */
function* replay(trace, count) {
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
 * @param {Trace} trace
 * @param {number} current the index of the token being looked at
 * @param {string} mark
 */
function showSource(trace, current, mark) {
  const spans = trace.tokens.map(({ text, spaced }, index) => {
    const progress = index === current ? mark : index > current ? "unread" : "";
    return element("span", text || "end", `${progress} ${spaced ? "spaced" : ""}`);
  });
  byId("source").replaceChildren(...spans);
  byId("source").scrollTop = (spans[current]?.offsetTop ?? 0) - byId("source").clientHeight / 3;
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
  byId("operators").scrollTop = -byId("operators").scrollHeight;
}

/**
 * @param {Trace} trace
 * @param {number} root
 */
function slotWidth(trace, root) {
  const { left, right } = trace.nodes[root];
  return Math.max(right - left, trace.captions[root].length * CAPTION_CHARACTER) + TREE_GAP;
}

/**
 * @param {Trace} trace
 * @param {number[]} trees
 * @returns {Size}
 */
function measure(trace, trees) {
  const levels = Math.max(1, ...trees.map((root) => trace.nodes[root].levels));
  const width = trees.reduce((sum, root) => sum + slotWidth(trace, root), 0);
  return { width: Math.max(width, 1), height: (levels - 1) * trace.sizes.level + trace.sizes.node + CAPTION_HEIGHT + 8 };
}

/**
 * One scale serves every step, so that the trees do not change size as they grow.
 * @param {Trace} trace
 */
function largestSize(trace) {
  const largest = { width: 1, height: 1 };
  for (const { trees } of replay(trace, trace.steps.length)) {
    const { width, height } = measure(trace, trees);
    Object.assign(largest, { width: Math.max(largest.width, width), height: Math.max(largest.height, height) });
  }
  return largest;
}

/**
 * Empties `svg`, and gives it the scale at which `largest` fits its parent.
 * @param {HTMLElement} svg
 * @param {Size} size
 * @param {Size} largest
 * @param {number} font
 */
function prepareDrawing(svg, { width, height }, largest, font) {
  const room = /** @type {Element} */ (svg.parentElement).getBoundingClientRect();
  const maxScale = parseFloat(getComputedStyle(document.documentElement).fontSize) / 13;
  const scale = Math.max(MIN_SCALE, Math.min(maxScale, (room.width - 2) / largest.width, (room.height - 2) / largest.height));
  const attributes = { viewBox: `0 0 ${width} ${height}`, width: width * scale, height: height * scale };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, String(value));
  svg.style.fontSize = `${font}px`;
  svg.style.marginLeft = `${Math.max(0, (room.width - largest.width * scale) / 2 - 1)}px`;
  svg.replaceChildren();
}

/**
 * @param {Trace} trace
 * @param {Element} svg
 * @param {number} root
 * @param {number} rootX
 * @param {number} rootY
 * @param {boolean} isNew
 */
function drawTree(trace, svg, root, rootX, rootY, isNew) {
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
 * @param {Trace} trace
 * @param {number[]} trees
 * @param {boolean} topIsNew
 * @param {Size} largest
 */
function showArguments(trace, trees, topIsNew, largest) {
  const [svg, canvas, size] = [byId("arguments"), byId("canvas"), measure(trace, trees)];
  prepareDrawing(svg, size, largest, trace.sizes.font);
  svg.setAttribute("aria-label", trees.map((root) => trace.captions[root]).join(", ") || "empty");
  const floor = size.height - CAPTION_HEIGHT + 8;
  let start = 0;
  for (const root of trees) {
    const { left, right, levels } = trace.nodes[root];
    const middle = start + slotWidth(trace, root) / 2;
    const top = floor - 8 - trace.sizes.node / 2 - (levels - 1) * trace.sizes.level;
    drawTree(trace, svg, root, middle - (left + right) / 2, top, topIsNew && root === trees.at(-1));
    draw(svg, "line", { x1: start + 6, y1: floor, x2: start + slotWidth(trace, root) - 6, y2: floor });
    draw(svg, "text", { x: middle, y: floor + 17, class: "caption" }).textContent = trace.captions[root];
    start += slotWidth(trace, root);
  }
  canvas.scrollLeft = canvas.scrollWidth;
}

/**
 * Frame 0 is the start, frame n is after step n, and an error gets one more.
 * @param {Trace} trace
 */
const lastFrame = (trace) => trace.steps.length + (trace.error ? 1 : 0);

/**
 * @param {Trace} trace
 * @param {number} frame
 */
function narrate(trace, frame) {
  const step = trace.steps[frame - 1];
  if (step) {
    showSource(trace, step.token, "current");
    showStory(`Step ${frame} of ${trace.steps.length} \u00b7 searching for ${SEARCHES[step.state]}`, step.reason, null);
  } else if (trace.error && frame > 0) {
    showSource(trace, trace.errorToken, "wrong");
    showStory(`Rejected with ${trace.error.code}`, trace.error.message, trace.error);
  } else {
    showSource(trace, -1, "");
    showStory(`Language: ${trace.language}`, "Both stacks start empty. Step with the buttons or arrow keys.", null);
  }
}

class Stepper {
  /** @type {?Trace} */
  trace = null;
  frame = 0;
  #largest = { width: 1, height: 1 };
  #slider = /** @type {HTMLInputElement} */ (byId("slider"));
  #onShow;

  /**
   * @param {HTMLElement} keyArea where the arrow keys step
   * @param {(trace: Trace, frame: number) => void} onShow called after each drawing, to add to it
   */
  constructor(keyArea, onShow = () => {}) {
    this.#onShow = onShow;
    this.#slider.addEventListener("input", () => this.show(this.#slider.valueAsNumber));
    byId("back").addEventListener("click", () => this.show(this.frame - 1));
    byId("next").addEventListener("click", () => this.show(this.frame + 1));
    window.addEventListener("resize", () => this.show(this.frame));
    keyArea.addEventListener("keydown", (event) => {
      if (!(event.key in KEYS) || event.altKey || event.ctrlKey || event.metaKey || byId("controls").hidden) return;
      event.preventDefault();
      this.show(this.frame + KEYS[event.key]);
    });
  }

  /**
   * @param {Trace} trace
   * @param {number} frame
   */
  load(trace, frame) {
    this.trace = trace;
    this.#largest = largestSize(trace);
    this.#slider.max = String(lastFrame(trace));
    this.show(frame);
  }

  /** @param {number} wanted */
  show(wanted) {
    const { trace } = this;
    if (!trace) return;
    const frame = (this.frame = Math.min(Math.max(wanted, 0), lastFrame(trace)));
    narrate(trace, frame);
    /** @type {(Step | undefined)[]} */
    const [step, before] = [trace.steps[frame - 1], trace.steps[frame - 2]];
    const [{ operators, trees }] = [...replay(trace, frame)];
    const madeTree = step?.action === "reduce" || (step?.arguments.height ?? 0) > (before?.arguments.height ?? 0);
    showOperators(operators, step?.action === "shift" && !madeTree);
    showArguments(trace, trees, madeTree, this.#largest);
    this.#slider.value = String(frame);
    // A button that is truly disabled would lose the keyboard's focus.
    byId("back").setAttribute("aria-disabled", String(frame === 0));
    byId("next").setAttribute("aria-disabled", String(frame === lastFrame(trace)));
    this.#onShow(trace, frame);
  }
}
