// The Steps tab: the sampler's own proposals, one at a time.
import { point } from "./address.js";
import { requestJson } from "./client.js";
import { announce, card, el, fill, table } from "./dom.js";
import { FIRST_EXAMPLE } from "./examples.js";
import { DRAW_FIELDS, counted, engineFields, lawFields, lawOf, methodFields } from "./fields.js";
import { badge, tiles, warningsCard } from "./findings.js";
import { chance, count, figure, percent } from "./numbers.js";
import { onResize, sizeFor } from "./picture.js";
import { Player } from "./player.js";
import { amend } from "./query.js";
import { StepsChart } from "./steps-chart.js";
import { Workbench } from "./workbench.js";

/** @import { Params } from "./query.js" */
/** @import { Proposal } from "./steps-chart.js" */

const MOST_PROPOSALS = 5000;
const ROWS_SHOWN = 7;

/**
 * The trace of a request, or of its start if it is long: a shorter request is a prefix of a longer.
 * @param {Params} params @param {AbortSignal} signal
 */
async function traceOf(params, signal) {
  const whole = counted(params);
  if (params.has("offset")) return requestJson("trace", whole, signal);
  const { seed, acceptance } = await requestJson("summary", whole, signal);
  const cut = acceptance.proposed > MOST_PROPOSALS ? { n: null, proposals: MOST_PROPOSALS } : {};
  const trace = await requestJson("trace", amend(whole, { seed, ...cut }), signal);
  return { ...trace, total: acceptance.proposed };
}

/** @param {Proposal} p */
function valueOf({ x }) {
  if (!Array.isArray(x)) return figure(x);
  return `(${x
    .slice(0, 3)
    .map((part) => figure(part, 3))
    .join(", ")}${x.length > 3 ? ", …" : ""})`;
}

/** @param {Proposal} p */
function verdictOf({ accepted }) {
  return accepted ? badge("accepted", "● accept") : badge("rejected", "✕ reject");
}

/**
 * The uniform against the threshold, on a bar from 0 to 1.
 * @param {number} u
 * @param {number} threshold
 */
function gauge(u, threshold) {
  const bar = el("div", { class: "gauge", "aria-hidden": "true" }, el("span", {}, "u"));
  bar.style.setProperty("--u", String(u));
  bar.style.setProperty("--threshold", String(Math.min(threshold, 1)));
  return bar;
}

/** @param {Proposal | undefined} p @param {number} made @param {boolean} outside */
function latestCard(p, made, outside) {
  if (!p)
    return card(
      "No proposal yet",
      el("p", { class: "hint" }, "Press Play, Next or the right arrow key."),
    );
  const tested = p.u !== null && p.threshold !== null;
  const sign = Number(p.u) <= Number(p.threshold) ? "≤" : ">";
  const reason = tested ? `u = ${chance(p.u)} ${sign} ${chance(p.threshold)}` : "";
  return card(
    `Proposal ${count(made)}`,
    el("p", { class: "large" }, `x = ${valueOf(p)}`, outside && el("small", {}, " off the plot")),
    tested && gauge(Number(p.u), Number(p.threshold)),
    el("p", { class: "row spread" }, el("span", {}, reason), verdictOf(p)),
  );
}

/** @param {any} trace @param {number} made */
function tallyCard({ proposals, acceptance, total }, made) {
  const accepted = proposals
    .slice(0, made)
    .filter((/** @type {Proposal} */ p) => p.accepted).length;
  const rates = [
    ["acceptance rate", percent(made ? accepted / made : null)],
    ["expected rate", percent(acceptance.expected_rate)],
  ];
  const cut = `These are the first ${count(proposals.length)} proposals of ${count(total)}.`;
  return card(
    "So far",
    tiles([
      ["proposed", count(made)],
      ["accepted", count(accepted)],
      ["rejected", count(made - accepted)],
    ]),
    table([], rates),
    total > proposals.length && el("p", { class: "hint" }, cut),
  );
}

/** @param {Proposal[]} proposals @param {number} made */
function recentCard(proposals, made) {
  const recent = proposals.slice(Math.max(made - ROWS_SHOWN, 0), made).reverse();
  const rows = recent.map((p, i) => {
    return [count(made - i), valueOf(p), chance(p.u), chance(p.threshold), verdictOf(p)];
  });
  return made > 0 && card("The last few", table(["", "x", "u", "threshold", "verdict"], rows));
}

export function stepsTab() {
  const frame = el("figure");
  const findings = el("div");
  const extras = el("div", { class: "result" });
  /** @type {any} */
  let trace;
  /** @type {StepsChart | null} */
  let chart = null;

  const moved = (/** @type {number} */ made) => {
    const last = trace.proposals[made - 1];
    const outside = Boolean(last && chart?.outside(last));
    chart?.show(made);
    fill(findings, latestCard(last, made, outside), tallyCard(trace, made), warningsCard(trace));
    fill(extras, recentCard(trace.proposals, made));
  };
  const player = new Player(moved, (made) => {
    const last = trace.proposals[made - 1];
    if (last)
      announce(`Proposal ${made}: ${valueOf(last)}, ${last.accepted ? "accepted" : "rejected"}.`);
    bench.setView(made ? String(made) : "");
  });
  const redraw = () => {
    chart =
      typeof trace.proposals[0]?.x === "string" ? null : new StepsChart(trace, sizeFor(frame));
    fill(frame, ...(chart?.parts ?? []));
    chart?.show(player.position);
  };
  onResize(frame, () => trace && redraw());

  /** @type {Workbench} */
  const bench = new Workbench({
    name: "steps",
    start: FIRST_EXAMPLE,
    view: "step",
    stage: el(
      "section",
      { class: "card result", "aria-label": "Proposals" },
      player.element,
      frame,
    ),
    findings,
    extras,
    layout: (catalogue, draft) => [
      ...lawFields(catalogue, draft),
      ...methodFields(catalogue, draft),
      ...DRAW_FIELDS,
      ...engineFields(catalogue, draft, true),
    ],
    moved(params, catalogue) {
      point("sample", params);
      point("check", lawOf(catalogue, params));
    },
    compute: traceOf,
    show(reply) {
      trace = reply;
      redraw();
      player.load(trace.proposals.length, Number(bench.view));
    },
    stop: () => player.stop(),
  });
  return bench;
}
