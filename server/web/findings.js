// The cards that read out a reply of /summary, /check or /generator.
import { card, el, prose, table } from "./dom.js";
import { count, figure, percent } from "./numbers.js";

/** @import { Figure } from "./numbers.js" */

/**
 * @typedef {object} Test
 * @property {string} name
 * @property {Figure} statistic
 * @property {Figure} p_value
 * @property {string} verdict
 * @property {number} [df]
 * @property {string} [detail]
 */

/** @type {Record<string, string>} */
const VERDICTS = { pass: "✓ pass", fail: "✕ fail", "too-regular": "! too regular" };

/** @param {string} verdict @param {string} text */
export function badge(verdict, text = VERDICTS[verdict] ?? verdict) {
  return el("span", { class: "badge", "data-verdict": verdict }, text);
}

/** Large figures side by side. @param {[string, string][]} pairs caption and figure */
export function tiles(pairs) {
  const items = pairs.map(([name, value]) =>
    el("div", {}, el("dt", {}, name), el("dd", {}, value)),
  );
  return el("dl", { class: "tiles" }, ...items);
}

/** @param {any} reply */
export function countsCard({ acceptance: a, method, summary }) {
  /** @type {[string, Figure][]} */
  const facts = [
    ["envelope constant", a.envelope_constant],
    ["integral of the formula", a.normalizer],
    ["hull points", a.hull_points],
    ["density evaluations", a.density_evaluations],
    ["effective sample size", summary.effective_sample_size],
  ];
  const known = facts.filter(([, value]) => value !== null && value !== undefined);
  return card(
    "Counts",
    tiles([
      ["proposed", count(a.proposed)],
      ["accepted", count(a.accepted)],
      ["rejected", count(a.rejected)],
    ]),
    table(
      [],
      [
        ["method", method],
        ["acceptance rate", percent(a.rate)],
        ["expected rate", percent(a.expected_rate)],
        ...known.map(([name, value]) => [name, figure(value, 5)]),
      ],
    ),
  );
}

/** @param {any} reply */
export function testsCard(reply) {
  /** @type {Test[]} */
  const tests = [...reply.tests, reply.acceptance?.test].filter(Boolean);
  if (!tests.length) return null;
  const rows = tests.map((test) => {
    const df = test.df === undefined ? "" : `, ${count(test.df)} df`;
    const statistic = el("small", {}, `statistic ${figure(test.statistic)}${df}`);
    return [el("span", {}, test.name, statistic), figure(test.p_value, 2), badge(test.verdict)];
  });
  const details = tests
    .filter((test) => test.detail)
    .map((test) => `${test.name}: ${test.detail}.`);
  if (tests.some((test) => test.verdict !== "pass")) {
    details.push(`By chance alone, a test misses in ${figure(100 * reply.alpha_level)}% of runs.`);
  }
  const hints = details.map((text) => el("p", { class: "hint" }, text));
  return card("Tests", table(["", "p", "verdict"], rows), ...hints);
}

const COORDINATES_SHOWN = 8;

/** @param {any} summary @param {any} theory */
function coordinateRows(summary, theory) {
  const shown = /** @type {Figure[]} */ (summary.mean).slice(0, COORDINATES_SHOWN);
  return shown.flatMap((mean, i) => [
    [`mean of x${i + 1}`, mean, theory?.mean?.[i]],
    [`variance of x${i + 1}`, summary.variance?.[i], theory?.covariance?.[i]?.[i]],
  ]);
}

/** @param {any} summary @param {any} theory */
function momentRows(summary, theory) {
  return [
    ...["mean", "variance", "skewness"].map((name) => [name, summary[name], theory?.[name]]),
    ["excess kurtosis", summary.kurtosis, theory?.kurtosis],
    ["median", summary.quantiles?.["0.5"], theory?.quantiles?.["0.5"]],
  ];
}

/** Hides what quadrature leaves of an exact zero. @param {Figure} exact @param {Figure} seen */
function exactly(exact, seen) {
  const dust = typeof exact === "number" && Math.abs(exact) < 1e-11 * Math.abs(Number(seen));
  return figure(dust ? 0 : exact);
}

/** @param {any} reply */
export function momentsCard({ summary, theory }) {
  if (summary.mean === null) return null;
  const rows = (Array.isArray(summary.mean) ? coordinateRows : momentRows)(summary, theory);
  const cells = rows.map(([name, seen, exact]) => [name, figure(seen), exactly(exact, seen)]);
  return card("Moments", table(["", "sample", "theory"], cells));
}

/** @param {{warnings: {code: string, detail: string}[]}} reply */
export function warningsCard({ warnings }) {
  if (!warnings.length) return null;
  const items = warnings.map((w) => el("li", {}, el("b", {}, w.code), " ", ...prose(w.detail)));
  return card("Warnings", el("ul", { class: "warnings" }, ...items));
}

/** One sentence for a screen reader. @param {any} reply */
export function gist(reply) {
  return `${count(reply.summary.count)} samples. Tests: ${reply.verdict ?? "none apply"}.`;
}
