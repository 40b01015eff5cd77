// What the computing tabs share: a form beside its results, kept in step with the address bar.
import { remember } from "./address.js";
import { loadCatalogue } from "./catalogue.js";
import { Latest } from "./client.js";
import { button, el, fill } from "./dom.js";
import { toDraft, toParams } from "./fields.js";
import { Form } from "./form.js";
import { amend, keep, readQuery } from "./query.js";

/** @import { Catalogue } from "./catalogue.js" */
/** @import { Problem } from "./client.js" */
/** @import { Field } from "./form.js" */
/** @import { Params } from "./query.js" */

/**
 * @typedef {object} Tab
 * @property {HTMLElement} panel
 * @property {(params: Params) => unknown} open
 * @property {() => void} [leave]
 */

/**
 * @typedef {object} Bench
 * @property {string} name of the tab
 * @property {string} start the query that it opens with
 * @property {string} [view] a name in the address that says what to show, not what to compute
 * @property {(catalogue: Catalogue, draft: Params) => Field[]} layout
 * @property {(params: Params, signal: AbortSignal) => Promise<any>} compute
 * @property {(reply: any, params: Params) => void} show params hold the seed that was used
 * @property {(params: Params, catalogue: Catalogue) => void} [moved] hears of each new request
 * @property {() => void} [stop] ends whatever `show` began
 * @property {HTMLElement} stage the picture
 * @property {HTMLElement} findings the figures
 * @property {HTMLElement} [extras]
 */

const TYPING_PAUSE = 220;

/** @param {Problem} problem @param {() => unknown} retry */
export function notice(problem, retry) {
  const lasting = [400, 413, 414, 422].includes(problem.status);
  return el("p", { class: "notice" }, problem.message, !lasting && button("Try again", retry));
}

export class Workbench {
  /** The value of the bench's `view`. */
  view = "";
  #bench;
  #form;
  #latest = new Latest();
  #trouble = el("div", { class: "trouble", role: "alert" });
  /** @type {Catalogue} */
  #catalogue = { distributions: [], methods: [], engines: [] };

  /** @param {Bench} bench */
  constructor(bench) {
    this.#bench = bench;
    const layout = (/** @type {Params} */ draft) => bench.layout(this.#catalogue, draft);
    this.#form = new Form(bench.name, layout, (typing) => this.update(typing));
    bench.stage.classList.add("stage");
    bench.findings.classList.add("findings");
    bench.extras?.classList.add("extras");
    const parts = [this.#trouble, this.#form.element, bench.stage, bench.findings, bench.extras];
    this.panel = el("div", { class: "bench empty" }, ...parts);
  }

  /** @param {Params} given */
  open(given) {
    const { start, view = "" } = this.#bench;
    const params = given.size ? given : readQuery(start);
    const load = async (/** @type {AbortSignal} */ signal) => {
      this.#catalogue = await loadCatalogue(signal);
      signal.throwIfAborted();
      this.view = params.get(view) ?? "";
      this.#form.load(
        toDraft(
          this.#catalogue,
          keep(params, (name) => name !== view),
        ),
      );
      this.update();
    };
    this.panel.classList.add("empty");
    this.#latest.run(load, (problem) =>
      fill(
        this.#trouble,
        notice(problem, () => this.open(given)),
      ),
    );
  }

  leave() {
    this.#latest.cancel();
    this.#bench.stop?.();
  }

  /** @param {string} view */
  setView(view) {
    this.view = view;
    this.#record();
  }

  update(typing = false) {
    this.#bench.stop?.();
    const job = async (/** @type {AbortSignal} */ signal) => {
      const reply = await this.#bench.compute(this.#record(), signal);
      signal.throwIfAborted();
      // The seed that the service drew joins the request, so that plots, links and code repeat it.
      if (reply?.seed && !this.#form.draft.get("seed")?.trim())
        this.#form.suggest("seed", reply.seed);
      this.#blame(null);
      this.#bench.show(reply, this.#record());
      this.panel.classList.remove("empty");
    };
    this.#latest.run(job, (problem) => this.#blame(problem), typing ? TYPING_PAUSE : 0);
  }

  #record() {
    const { name, view, moved } = this.#bench;
    const params = toParams(this.#form.draft);
    remember(name, view ? amend(params, { [view]: this.view }) : params);
    moved?.(params, this.#catalogue);
    return params;
  }

  /**
   * Results of an earlier request stay, but faded and out of reach.
   * @param {Problem | null} problem
   */
  #blame(problem) {
    const placed = this.#form.blame(problem);
    fill(this.#trouble, problem && !placed && notice(problem, () => this.update()));
    for (const part of [this.#bench.findings, ...this.panel.querySelectorAll(".result")]) {
      part.toggleAttribute("inert", Boolean(problem));
    }
  }
}
