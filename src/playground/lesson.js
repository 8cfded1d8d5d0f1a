// The stepper with the matrix beside it, and the practice mode.
/* global byId, element, lastFrame, prose, showSource, showStory, Stepper */
/* exported Lesson */
"use strict";

/** @typedef {{cells: string[][], legend: string[]}} Matrix The first row and column are the headings. */

/** @type {Record<string, string>} */
const DECISIONS = { s: "shift", r: "reduce" };

/** @param {Matrix} matrix */
function drawMatrix({ cells, legend }) {
  const cell = (/** @type {string} */ text, /** @type {number} */ row, /** @type {number} */ column) => {
    const isHeading = (row === 0) !== (column === 0);
    const made = element(isHeading ? "th" : "td", text, isHeading ? "" : (DECISIONS[text] ?? ""));
    if (isHeading) made.setAttribute("scope", row === 0 ? "col" : "row");
    if (row === 0 && text.length > 2) made.replaceChildren(element("span", text));
    return made;
  };
  const rows = cells.map((texts, row) => {
    const line = element("tr", "");
    line.append(...texts.map((text, column) => cell(text, row, column)));
    return line;
  });
  byId("cells").replaceChildren(...rows);
  byId("cells").classList.toggle("small", cells[0].length < 14);
  byId("legend").replaceChildren(...prose(`${legend.join(". ")}.`));
}

/** @param {?[number, number] | undefined} place */
function markCell(place) {
  for (const marked of byId("cells").querySelectorAll(".asked")) marked.classList.remove("asked", "told");
  if (!place) return;
  const [rows, row, column] = [byId("cells").children, place[0] + 1, place[1] + 1];
  const cell = /** @type {HTMLElement} */ (rows[row].children[column]);
  for (const marked of [cell, rows[0].children[column], rows[row].children[0]]) marked.classList.add("asked");
  const frame = byId("matrix-frame");
  frame.scrollTo(cell.offsetLeft - frame.clientWidth / 2, cell.offsetTop - frame.clientHeight / 2);
}

class Lesson {
  #stepper = new Stepper(byId("stepper"), (trace, frame) => this.#annotate(trace, frame));
  #practice = /** @type {HTMLInputElement} */ (byId("practice"));
  /** @type {string[][]} */
  #cells = [];
  /** The frames at which the first answer was wrong. */
  #missed = new Set();

  constructor() {
    this.#practice.addEventListener("change", () => this.#restart());
    byId("restart").addEventListener("click", () => this.#restart());
    for (const answer of Object.values(DECISIONS)) byId(answer).addEventListener("click", () => this.#judge(answer));
    // A screen reader hears of the steps that are asked for, but not of each redrawing as one types.
    for (const [event, mode] of [["focusin", "polite"], ["focusout", "off"]]) {
      byId("lesson").addEventListener(event, () => byId("story").setAttribute("aria-live", mode));
    }
    byId("story").setAttribute("aria-live", "off");
  }

  /**
   * @param {Trace} trace
   * @param {Matrix} matrix
   */
  load(trace, matrix) {
    if (JSON.stringify([trace, matrix.cells]) === JSON.stringify([this.#stepper.trace, this.#cells])) {
      return this.#stepper.show(this.#stepper.frame);
    }
    this.#cells = matrix.cells;
    drawMatrix(matrix);
    // It opens at the decision about the last operator typed, before the end of the input empties the stack.
    const typed = trace.steps.filter((step) => step.token < trace.tokens.length - 1);
    this.#stepper.load(trace, typed.map((step) => step.cell !== null).lastIndexOf(true) + 1 || Math.max(typed.length, 1));
    if (this.#practice.checked) this.#restart();
  }

  #restart() {
    const isPractice = this.#practice.checked;
    [byId("controls").hidden, byId("answers").hidden] = [isPractice, !isPractice];
    byId("verdict").replaceChildren();
    this.#missed.clear();
    if (isPractice) this.#askFrom(0);
    else this.#stepper.show(0);
  }

  /** @param {{cell: ?[number, number]} | undefined} step */
  #decision(step) {
    if (!step?.cell) return null;
    const [row, column] = step.cell.map((index) => index + 1);
    const [top, incoming, entry] = [this.#cells[row][0], this.#cells[0][column], this.#cells[row][column]];
    return { top, incoming, entry, answer: DECISIONS[entry] };
  }

  /** @param {number} frame */
  #askFrom(frame) {
    const { trace } = this.#stepper;
    if (!trace) return;
    const next = trace.steps.findIndex((step, index) => index >= frame && this.#decision(step)?.answer);
    this.#stepper.show(next < 0 ? lastFrame(trace) : next);
  }

  /** @param {string} answer */
  #judge(answer) {
    const { trace, frame } = this.#stepper;
    const [step, decision] = [trace?.steps[frame], this.#decision(trace?.steps[frame])];
    if (!step || !decision?.answer) return;
    const [isRight, why] = [answer === decision.answer, step.reason.replace(/: \w+$/, "")];
    byId("verdict").className = isRight ? "right" : "wrong";
    byId("verdict").replaceChildren(...prose(`${isRight ? "Right," : `Not ${answer} but`} ${decision.answer}: ${why}.`));
    if (!isRight) this.#missed.add(frame);
    this.#askFrom(isRight ? frame + 1 : frame);
  }

  /**
   * @param {Trace} trace
   * @param {number} frame
   */
  #annotate(trace, frame) {
    const question = this.#practice.checked ? this.#decision(trace.steps[frame]) : null;
    const step = frame > trace.steps.length ? { cell: trace.errorCell } : trace.steps[question ? frame : frame - 1];
    const [decision, isSecret] = [this.#decision(step), question !== null && !this.#missed.has(frame)];
    markCell(step?.cell);
    byId("cells").classList.toggle("secret", question !== null);
    byId("cells").querySelector("td.asked")?.classList.toggle("told", !isSecret);
    byId("views").classList.toggle("quiz", this.#practice.checked && !trace.error);
    const cell = decision && `Row \`${decision.top}\`, column \`${decision.incoming}\`: \`${isSecret ? "?" : decision.entry}\``;
    byId("cell").replaceChildren(...prose(cell ?? (step ? "The matrix is not asked." : "No step is shown.")));
    if (this.#practice.checked) this.#ask(trace, frame, question !== null);
  }

  /**
   * @param {Trace} trace
   * @param {number} frame
   * @param {boolean} isQuestion
   */
  #ask(trace, frame, isQuestion) {
    const count = (/** @type {Step[]} */ steps) => steps.filter((step) => this.#decision(step)?.answer).length;
    const total = count(trace.steps);
    for (const answer of Object.values(DECISIONS)) byId(answer).setAttribute("aria-disabled", String(!isQuestion));
    if (!isQuestion) {
      byId("status").textContent = total ? `Finished: ${total - this.#missed.size} of ${total} right at the first try` : "There is nothing to decide";
      return;
    }
    const [{ token }, waiting] = [trace.steps[frame], trace.steps[frame - 1]?.operators];
    const isEnd = token === trace.tokens.length - 1;
    const top = waiting?.height ? `\`${waiting.top}\` is on top of the stack` : "No operator is waiting";
    const incoming = isEnd ? "the input ends" : `\`${this.#decision(trace.steps[frame])?.incoming}\` arrives`;
    showSource(trace, token, "current");
    showStory(`Question ${count(trace.steps.slice(0, frame)) + 1} of ${total}`, `${top}, and ${incoming}. Shift or reduce?`, null);
  }
}
