// JSON Schemas of the OpenAPI document, as lists of members that unfold.
import { el, prose } from "./dom.js";

/**
 * Follows a $ref; what stands beside it wins.
 * @param {any} contract
 * @param {any} node
 * @returns {any}
 */
export function resolve(contract, node) {
  if (!node?.$ref) return node ?? {};
  const { $ref, ...own } = node;
  let target = contract;
  for (const step of $ref.split("/").slice(1)) {
    target = target?.[step.replaceAll("~1", "/").replaceAll("~0", "~")];
  }
  return { ...resolve(contract, target), ...own };
}

/** @param {any} contract @param {any} node @returns {string} */
export function typeOf(contract, node, depth = 0) {
  const schema = resolve(contract, node);
  const inner = (/** @type {any} */ part) => (depth < 3 ? typeOf(contract, part, depth + 1) : "…");
  const either = (/** @type {string[]} */ names) => [...new Set(names)].join(" | ");
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (values) return either(values.map((/** @type {unknown} */ value) => JSON.stringify(value)));
  const alternatives = schema.oneOf ?? schema.anyOf;
  if (alternatives && !schema.type)
    return either(alternatives.flatMap((/** @type {any} */ a) => inner(a).split(" | ")));
  if (schema.allOf && !schema.type) return inner(schema.allOf[0]);
  const items = schema.items && inner(schema.items);
  const array = items && !items.includes("|") ? `${items}[]` : "array";
  return either([schema.type ?? "any"].flat().map((type) => (type === "array" ? array : type)));
}

/** @typedef {{name: string, schema: any, required?: boolean, description?: string}} Member */

/**
 * The members of an object, or of an array's items, through allOf and its kin.
 * @param {any} contract
 * @param {any} node
 * @returns {Member[]}
 */
export function membersOf(contract, node, depth = 0) {
  const schema = resolve(contract, node);
  const parts = [schema.allOf, schema.oneOf, schema.anyOf, schema.items].flat().filter(Boolean);
  const inherited = depth < 6 ? parts.flatMap((part) => membersOf(contract, part, depth + 1)) : [];
  const own = Object.entries(schema.properties ?? {}).map(([name, inner]) => ({
    name,
    schema: inner,
  }));
  return [...new Map([...inherited, ...own].map((member) => [member.name, member])).values()];
}

/** @param {any} contract @param {Member} member */
function entryOf(contract, { name, schema: node, required, description }) {
  const schema = resolve(contract, node);
  const inner = membersOf(contract, schema);
  const toggle = () => fold.childElementCount === 1 && fold.append(memberList(contract, inner));
  const fold = el("details", { toggle }, el("summary", {}, inner.map((m) => m.name).join(", ")));
  return el(
    "div",
    {},
    el(
      "dt",
      {},
      el("code", {}, name),
      el("small", {}, typeOf(contract, schema), required && ", required"),
    ),
    el(
      "dd",
      {},
      ...prose(description ?? schema.description ?? ""),
      "default" in schema &&
        el("span", { class: "hint" }, " Default: ", el("code", {}, String(schema.default))),
      inner.length > 0 && fold,
    ),
  );
}

/** @param {any} contract @param {Member[]} members @returns {HTMLElement} */
export function memberList(contract, members) {
  return el("dl", { class: "members" }, ...members.map((member) => entryOf(contract, member)));
}
