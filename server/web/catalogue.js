// What the service offers, from /distributions, /methods and /engines.
import { requestJson } from "./client.js";
import { readCall, readQuery } from "./query.js";

/** @import { Params } from "./query.js" */
/** @typedef {{name: string, aliases: string[], summary: string | null}} Named */
/**
 * @typedef {Named & {type: string, range: string, required: boolean, default: number | string |
 * null}} Parameter
 */
/** @typedef {Named & {parameters: Parameter[], example: string}} Callable */
/** @typedef {Callable & {family: string, kind: string, methods: string[]}} Distribution */
/** @typedef {Named & {options: Parameter[]}} Method */
/** @typedef {Callable & {seeds: string, weak: boolean}} Engine */
/** @typedef {{distributions: Distribution[], methods: Method[], engines: Engine[]}} Catalogue */

/** @type {Catalogue | undefined} */
let loaded;

/** @param {AbortSignal} signal @returns {Promise<Catalogue>} */
export async function loadCatalogue(signal) {
  const get = (/** @type {string} */ route) => requestJson(route, undefined, signal);
  return (loaded ??= Object.assign(
    {},
    ...(await Promise.all(["distributions", "methods", "engines"].map(get))),
  ));
}

/**
 * Matches as the service does: by alias too, ignoring case and punctuation.
 * @template {Named} T @param {T[]} entries @param {string | undefined} name
 */
export function find(entries, name = "") {
  const plain = (/** @type {string} */ text) => text.toLowerCase().replace(/[-_. ]/g, "");
  return entries.find((e) => [e.name, ...e.aliases].map(plain).includes(plain(name)));
}

/** `[[4,1],[1,1]]` as it would be typed outside brackets: `4,1;1,1`. @param {string} value */
function unbracket(value) {
  const numeric = /^\[[-\d.,[\]]+\]$/.test(value);
  return numeric ? value.replaceAll("],[", ";").replace(/[[\]]/g, "") : value;
}

/**
 * Spreads a call such as `beta(2,5)` over one name each. What does not fit is left for the service
 * to refuse.
 * @param {Params} params changed in place @param {string} key that holds the call
 * @param {Callable[]} entries @param {string} prefix for the parameters' names
 */
export function spread(params, key, entries, prefix = "") {
  const call = readCall(params.get(key) ?? "");
  const entry = find(entries, call?.name);
  if (!call || !entry || call.items.length > entry.parameters.length) return;
  const names = call.items.map(
    (item, i) =>
      prefix + (find(entry.parameters, item.key)?.name ?? (item.key || entry.parameters[i].name)),
  );
  if (names.some((name, i) => params.has(name) || names.indexOf(name) !== i)) return;
  params.set(key, entry.name);
  call.items.forEach((item, i) => params.set(names[i], unbracket(item.value)));
}

/**
 * Renames aliases, so that `mu` fills the field of `mean`.
 * @param {Params} params
 * @param {Parameter[]} known
 */
export function rename(params, known) {
  for (const [name, value] of [...params]) {
    const proper = find(known, name)?.name;
    if (!proper || params.has(proper)) continue;
    params.delete(name);
    params.set(proper, value);
  }
}

/**
 * The values that an entry's example gives.
 * @param {Callable} entry
 * @param {string} key
 * @param {string} prefix
 */
export function exampleOf(entry, key, prefix = "") {
  const call = readQuery(entry.example.split("?")[1]).get(key) ?? entry.name;
  const params = new Map([[key, call]]);
  spread(params, key, [entry], prefix);
  return params;
}
