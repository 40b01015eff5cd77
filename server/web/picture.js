// A picture from /plot, with a choice of kinds, drawn for the page's colours and width.
import { Latest, request } from "./client.js";
import { el, fill, segments } from "./dom.js";
import { downloadLink } from "./downloads.js";
import { amend } from "./query.js";
import { onTheme, theme } from "./settings.js";
import { notice } from "./workbench.js";

/** @import { Params } from "./query.js" */

/** @typedef {{kind: string, caption: string, params: Params, note?: string}} View */

/**
 * The size at which to draw for an element, so that lettering grows on a projector and stays
 * legible on a phone.
 * @param {HTMLElement} frame
 */
export function sizeFor(frame) {
  const em = parseFloat(getComputedStyle(frame).fontSize);
  const width = Math.min(Math.max(Math.round((frame.clientWidth * 15) / em / 20) * 20, 360), 1000);
  return { width, height: Math.min(Math.max(Math.round(width * 0.76), 350), 580) };
}

/**
 * Calls back when an element comes to need another size.
 * @param {HTMLElement} frame
 * @param {() => void} resized
 */
export function onResize(frame, resized) {
  let width = 0;
  new ResizeObserver(() => {
    if (!frame.clientWidth) return;
    const before = width;
    width = sizeFor(frame).width;
    if (before && before !== width) requestAnimationFrame(resized);
  }).observe(frame);
}

/** The plot's own title and description. @param {string} source */
function describe(source) {
  const picture = new DOMParser().parseFromString(source, "image/svg+xml");
  return ["title", "desc"].map((tag) => picture.querySelector(tag)?.textContent ?? "").join(". ");
}

export class Picture {
  #latest = new Latest();
  #choice = el("div", {});
  #save = el("div", { class: "save" });
  #frame = el("figure", {});
  #address = "";
  /** @type {View | undefined} */
  #view;

  element = el(
    "section",
    { class: "card result", "aria-label": "Plot" },
    el("div", { class: "row spread toolbar" }, this.#choice, this.#save),
    this.#frame,
  );

  constructor() {
    onTheme(() => this.#draw());
    onResize(this.#frame, () => this.#draw(150));
  }

  /**
   * @param {View[]} views
   * @param {string} kind the first, if none has it
   * @param {(kind: string) => void} chosen
   */
  show(views, kind, chosen) {
    this.#view = views.find((view) => view.kind === kind) ?? views[0];
    const choose = (/** @type {string} */ next) => {
      this.#view = views.find((view) => view.kind === next);
      chosen(next);
      this.#draw();
    };
    /** @type {[string, string][]} */
    const choices = views.map((view) => [view.kind, view.caption]);
    fill(this.#choice, segments("Kind of plot", choices, this.#view.kind, choose));
    this.#draw();
  }

  stop() {
    this.#latest.cancel();
  }

  #draw(delay = 0) {
    const view = this.#view;
    if (!view || !this.element.isConnected) return;
    const params = amend(view.params, { kind: view.kind, theme: theme() });
    const job = async (/** @type {AbortSignal} */ signal) => {
      const blob = await (
        await request("plot", amend(params, sizeFor(this.#frame)), signal)
      ).blob();
      const alt = describe(await blob.text());
      signal.throwIfAborted();
      URL.revokeObjectURL(this.#address);
      const image = el("img", { src: (this.#address = URL.createObjectURL(blob)), alt });
      await image.decode();
      signal.throwIfAborted();
      fill(this.#frame, image, view.note && el("figcaption", { class: "hint" }, view.note));
      fill(this.#save, downloadLink("Save SVG", `${view.kind}.svg`, "plot", params));
    };
    const failed = (/** @type {import("./client.js").Problem} */ problem) => {
      fill(
        this.#frame,
        notice(problem, () => this.#draw()),
      );
      fill(this.#save);
    };
    this.#latest.run(job, failed, delay);
  }
}
