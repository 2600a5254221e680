// The page's side of the worker. Only the newest request counts, and one that has begun is
// cancelled by ending its worker.
/* global byId */
/* exported Solver */

/** A request that is no longer wanted may take this long to end by itself, which keeps the worker warm. */
const GRACE_MS = 60;

class Solver {
  /** @type {Worker | null} */
  worker = null;
  /** Ends the request that the worker has. @type {((reply: Reply | null) => void) | null} */
  settle = null;
  /** @type {Promise<unknown>} */
  running = Promise.resolve();
  newest = 0;
  script = URL.createObjectURL(new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" }));
  code = Solver.unpack(byId("solver").textContent ?? "");

  /** @param {(iterations: number) => void} onProgress */
  constructor(onProgress) {
    this.onProgress = onProgress;
  }

  /** @param {string} base64 */
  static async unpack(base64) {
    const text = atob(base64), packed = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
    return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  }

  /**
   * @param {Ask} ask
   * @param {string | ArrayBuffer} model
   * @returns {Promise<Reply | null>} null if it was cancelled, or a newer request has been made
   */
  async request(ask, model = "") {
    const own = ++this.newest;
    let code;
    try {
      code = await this.code;
    } catch (error) {
      return Solver.failure(error);
    }
    if (this.settle) await Promise.race([this.running, new Promise((resolve) => setTimeout(resolve, GRACE_MS))]);
    if (own !== this.newest) return null;
    if (this.settle) this.stop(null);
    const worker = (this.worker ??= this.start(code));
    /** @type {Promise<Reply | null>} */
    const running = new Promise((resolve) => (this.settle = resolve));
    this.running = running;
    worker.postMessage({ ask, model });
    const reply = await running;
    return own === this.newest ? reply : null;
  }

  cancel() {
    this.newest++;
    this.stop(null);
  }

  /** @param {ArrayBuffer} code */
  start(code) {
    const worker = new Worker(this.script);
    worker.onerror = (event) => this.stop(Solver.failure(event.message));
    worker.onmessage = ({ data }) => {
      if (worker !== this.worker) return;
      if (data.reply) this.end(data.reply);
      else if (data.failure) this.stop(Solver.failure(data.failure));
      else this.onProgress(data.iterations);
    };
    worker.postMessage(code);
    return worker;
  }

  /** @param {Reply | null} reply */
  end(reply) {
    this.settle?.(reply);
    this.settle = null;
  }

  /** @param {Reply | null} reply */
  stop(reply) {
    this.worker?.terminate();
    this.worker = null;
    this.end(reply);
  }

  /** @type {(cause: unknown) => Reply} */
  static failure(cause) {
    const help = "The model may need more memory than a browser gives, or the browser may be too old.";
    return { notes: [{ is_error: true, message: `the solver stopped: ${cause}`, help }] };
  }
}
