// Links that save a reply as a file.
import { announce, el } from "./dom.js";
import { asProblem, hasToken, request, urlOf } from "./client.js";

/** @import { Params } from "./query.js" */

/**
 * A plain link streams to disk at any size, but cannot carry a token; then the page fetches it.
 * @param {string} caption @param {string} file @param {string} route @param {Params} params
 */
export function downloadLink(caption, file, route, params) {
  const click = async (/** @type {Event} */ event) => {
    if (!hasToken()) return;
    event.preventDefault();
    try {
      const href = URL.createObjectURL(await (await request(route, params)).blob());
      el("a", { href, download: file }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (error) {
      anchor.textContent = `${caption} (failed)`;
      announce((anchor.title = asProblem(error).message));
    }
  };
  const href = urlOf(route, params);
  const anchor = el("a", { class: "button", href, download: file, click }, caption);
  return anchor;
}
