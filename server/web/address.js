// The address bar holds the state, as #TAB?QUERY, and each tab's link holds that tab's last.
import { byId } from "./dom.js";
import { readQuery, writeQuery } from "./query.js";

/** @import { Params } from "./query.js" */

/** With no fragment, a query on the page itself stands for the Sample tab's. */
export function readAddress() {
  const [tab, ...query] = (location.hash.slice(1) || `sample${location.search}`).split("?");
  return { tab, params: readQuery(query.join("?")) };
}

/** @param {string} tab @param {Params} params */
export function link(tab, params) {
  return `#${tab}${writeQuery(params)}`;
}

/** Sets where a tab will open. @param {string} tab @param {Params} params */
export function point(tab, params) {
  byId(`tab-${tab}`).setAttribute("href", link(tab, params));
}

/**
 * Records a tab's state without a new entry in the history.
 * @param {string} tab
 * @param {Params} params
 */
export function remember(tab, params) {
  point(tab, params);
  if (byId(`tab-${tab}`).hasAttribute("aria-current")) {
    history.replaceState(null, "", location.pathname + link(tab, params));
  }
}
