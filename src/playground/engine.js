// Runs the WebAssembly program in a worker, so that no expression can freeze the page.
/* exported Engine */
"use strict";

/** The worker's whole script. Each request gets a new instance, with just enough of WASI to read and write. */
function work() {
  const NOT_SUPPORTED = 52;
  self.onmessage = (/** @type {MessageEvent<{module: WebAssembly.Module, request: string}>} */ { data }) => {
    let [unread, answer] = [new TextEncoder().encode(data.request), ""];
    const decoder = new TextDecoder();
    const memory = () => /** @type {WebAssembly.Memory} */ (instance.exports.memory).buffer;
    /** @type {(at: number, value: number) => number} */
    const store = (at, value) => (new DataView(memory()).setUint32(at, value, true), 0);
    /** @type {(list: number, count: number) => Uint8Array} Using only one of the buffers offered is allowed. */
    const firstBuffer = (list, count) => {
      const fields = new Uint32Array(memory(), list, 2 * count);
      const at = fields.findIndex((length, index) => index % 2 === 1 && length > 0);
      return at < 0 ? new Uint8Array() : new Uint8Array(memory(), fields[at - 1], fields[at]);
    };
    /** @type {Record<string, (...parameters: number[]) => number>} */
    const calls = {
      fd_read(_, list, count, result) {
        const buffer = firstBuffer(list, count);
        const taken = unread.subarray(0, buffer.length);
        buffer.set(taken);
        unread = unread.subarray(taken.length);
        return store(result, taken.length);
      },
      fd_write(stream, list, count, result) {
        const buffer = firstBuffer(list, count);
        if (stream === 1) answer += decoder.decode(buffer, { stream: true });
        return store(result, buffer.length);
      },
      environ_sizes_get: (count, size) => store(count, 0) + store(size, 0),
      random_get: (at, length) => (crypto.getRandomValues(new Uint8Array(memory(), at, length)), 0),
    };
    const wasi = new Proxy(calls, { get: (_, name) => calls[String(name)] ?? (() => NOT_SUPPORTED) });
    const instance = new WebAssembly.Instance(data.module, { wasi_snapshot_preview1: wasi });
    /** @type {() => void} */ (instance.exports._start)();
    self.postMessage(JSON.parse(answer));
  };
}

class Engine {
  #module;
  #script = URL.createObjectURL(new Blob([`(${work})()`], { type: "text/javascript" }));
  #worker = new Worker(this.#script);
  #isBusy = false;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /** @param {string} packed the program, gzipped and in Base64 */
  static async start(packed) {
    const gzipped = new Blob([Uint8Array.from(atob(packed.trim()), (character) => character.charCodeAt(0))]);
    const bytes = await new Response(gzipped.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    return new Engine(await WebAssembly.compile(bytes));
  }

  /**
   * A request that a later one overtakes is never answered.
   * @param {object} request
   * @returns {Promise<any>}
   */
  ask(request) {
    return new Promise((resolve, reject) => {
      if (this.#isBusy) {
        this.#worker.onmessage = this.#worker.onerror = null;
        this.#worker.terminate();
        this.#worker = new Worker(this.#script);
      }
      this.#isBusy = true;
      this.#worker.onmessage = ({ data }) => ((this.#isBusy = false), resolve(data));
      this.#worker.onerror = (event) => (event.preventDefault(), reject(new Error(event.message)));
      // Half of a surrogate pair is no text to Rust.
      const mended = JSON.stringify(request, (_, value) => (typeof value === "string" ? value.replace(/\p{Cs}/gu, "\ufffd") : value));
      this.#worker.postMessage({ module: this.#module, request: mended });
    });
  }
}
