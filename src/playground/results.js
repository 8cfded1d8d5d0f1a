// Draws what the program said of an expression: its forms, tree, value and mistake.
/* global byId, drawTree, element, prepareDrawing, prose */
/* exported showMistake, showResult, showTree */
"use strict";

/**
 * @typedef {Rejection & {pieces: {text: string, mark: ?number}[], labels: string[]}} Mistake
 * @typedef {{variables: string[], hasRead: boolean, writes: string[], value: ?string,
 *   setback: ?{wanted?: string, mistake?: Mistake}}} Evaluation
 * @typedef {{parenthesized: string, postfix: string, prefix: string, evaluation: Evaluation}} Result
 */

const MARKS = ["place", "cause"];
const MAX_SHOWN_CHARACTERS = 20_000;

/** @param {string} text */
const abridged = (text) =>
  text.length > MAX_SHOWN_CHARACTERS ? `${text.slice(0, 200)}\u2026 (${text.length.toLocaleString("en")} characters in all)` : text;

/** @param {?Mistake | undefined} mistake */
function showMistake(mistake) {
  byId("mistake").hidden = !mistake;
  if (!mistake) return;
  const piece = (/** @type {Mistake["pieces"][0]} */ { text, mark }) =>
    mark === null ? text : element("mark", text, MARKS[mark]);
  const label = (/** @type {string} */ text, /** @type {number} */ index) => {
    const item = element("li", "", MARKS[index]);
    item.append(...prose(text));
    return item;
  };
  byId("message").replaceChildren(...prose(`${mistake.message} (${mistake.code})`));
  byId("excerpt").replaceChildren(...mistake.pieces.map(piece));
  byId("labels").replaceChildren(...mistake.labels.map(label));
  byId("help").replaceChildren(...prose(mistake.help.replaceAll("`--lang ", "the language `")));
  byId("repair").hidden = mistake.fix === null;
  byId("fix").textContent = mistake.fix;
}

/** @param {?Result | undefined} result */
function showResult(result) {
  byId("result").hidden = !result;
  if (!result) return;
  const { value, setback, writes } = result.evaluation;
  for (const form of /** @type {const} */ (["parenthesized", "postfix", "prefix"])) byId(form).textContent = result[form];
  byId("value").replaceChildren(...(value === null ? prose(setback?.wanted ?? "none") : [abridged(value)]));
  byId("value").className = value === null ? "lacking" : "";
  byId("written").hidden = writes.length === 0;
  byId("writes").textContent = abridged(writes.join(", "));
  // What scrolls must be in the keyboard's reach.
  for (const entry of byId("result").querySelectorAll("dd")) entry.tabIndex = (entry.textContent ?? "").length > 60 ? 0 : -1;
}

/** @param {?Trace} trace of a well-formed expression, whose last node is the root */
function showTree(trace) {
  const svg = byId("tree");
  byId("no-tree").hidden = trace !== null;
  svg.style.display = trace ? "" : "none";
  if (!trace) return svg.replaceChildren();
  const root = trace.nodes.length - 1;
  const { left, right, levels } = trace.nodes[root];
  const size = { width: right - left + 8, height: (levels - 1) * trace.sizes.level + trace.sizes.node + 8 };
  prepareDrawing(svg, size, size, trace.sizes.font);
  svg.setAttribute("aria-label", `The tree of ${trace.captions[root]}`);
  drawTree(trace, svg, root, 4 - left, 4 + trace.sizes.node / 2, false);
  const frame = byId("tree-frame");
  frame.scrollTo(((4 - left) / size.width) * frame.scrollWidth - frame.clientWidth / 2, 0);
}
