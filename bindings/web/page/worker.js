// Runs the solver away from the page. The first message is its WebAssembly, and each later one a request.
"use strict";
{
  /** @typedef {{ memory: WebAssembly.Memory, buffer: (length: number) => number, respond: (length: number) => number }} Exports */
  const REPORTS_APART_MS = 200;
  let reported = 0;
  /** @type {Promise<Exports> | undefined} */
  let solver;

  const progress = (/** @type {number} */ iterations) => {
    if (performance.now() - reported < REPORTS_APART_MS) return;
    reported = performance.now();
    postMessage({ iterations });
  };

  /** @type {(own: Exports, ask: Ask, model: Uint8Array) => Reply} */
  const respond = ({ memory, buffer, respond }, ask, model) => {
    // Growing the memory replaces its buffer, so each view is made after the call for its address.
    const view = (/** @type {number} */ length, address = buffer(length) >>> 0) => new Uint8Array(memory.buffer, address, length);
    const request = new TextEncoder().encode(JSON.stringify(ask));
    const input = view(request.length + model.length);
    input.set(request);
    input.set(model, request.length);
    return JSON.parse(new TextDecoder().decode(view(respond(request.length) >>> 0)));
  };

  onmessage = async ({ data }) => {
    if (!solver) {
      solver = WebAssembly.instantiate(/** @type {ArrayBuffer} */ (data), { worker: { progress } })
        .then(({ instance }) => /** @type {Exports} */ (instance.exports));
      return;
    }
    try {
      const { ask, model } = data;
      const bytes = typeof model === "string" ? new TextEncoder().encode(model) : new Uint8Array(model);
      postMessage({ reply: respond(await solver, ask, bytes) });
    } catch (error) {
      postMessage({ failure: String(error) });
    }
  };
}
