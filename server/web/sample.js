// The Sample tab: a law and a method, and the plots, counts and tests of their samples.
import { point } from "./address.js";
import { requestJson } from "./client.js";
import { announce, el, fill } from "./dom.js";
import { FIRST_EXAMPLE } from "./examples.js";
import {
  TEST_FIELDS,
  DRAW_FIELDS,
  counted,
  engineFields,
  lawFields,
  lawOf,
  methodFields,
} from "./fields.js";
import { countsCard, gist, momentsCard, testsCard, warningsCard } from "./findings.js";
import { count } from "./numbers.js";
import { Picture } from "./picture.js";
import { amend } from "./query.js";
import { shareCard } from "./share.js";
import { Workbench } from "./workbench.js";

/** @import { View } from "./picture.js" */
/** @import { Params } from "./query.js" */

/** More points than this only blot a picture. */
const MOST_POINTS = 5000;

/** The request without what only /summary takes. @param {Params} params */
function forSampling(params) {
  return amend(params, { bins: null, alpha_level: null });
}

/** @param {Params} params @param {"n" | "proposals"} unit @param {number} total */
function thinned(params, unit, total) {
  if (total <= MOST_POINTS) return { params };
  const note = `The first ${count(MOST_POINTS)} of ${count(total)}.`;
  return { params: amend(params, { n: null, proposals: null, [unit]: MOST_POINTS }), note };
}

/**
 * The plots that suit a reply of /summary.
 * @param {any} reply
 * @param {Params} request
 * @returns {View[]}
 */
function viewsOf({ summary, theory, histogram, acceptance, method }, request) {
  const params = forSampling(request);
  const numbers = histogram && summary.quantiles;
  const enveloped =
    acceptance.envelope_constant !== null || ["ars", "conditional"].includes(method);
  const hull = amend(params, { n: Math.min(summary.count, 10), proposals: null });
  const views = [
    histogram
      ? { kind: "histogram", caption: "Histogram", params: amend(request, { alpha_level: null }) }
      : { kind: "scatter", caption: "Scatter", ...thinned(params, "n", summary.count) },
    numbers && { kind: "ecdf", caption: "ECDF", params },
    numbers && theory?.quantiles && { kind: "qq", caption: "Q-Q", params },
    acceptance.rejected > 0 &&
      summary.mean !== null &&
      enveloped && {
        kind: "rejection",
        caption: "Proposals",
        ...thinned(params, "proposals", acceptance.proposed),
      },
    method === "ars" && { kind: "hull", caption: "Hull", params: hull },
  ];
  return views.filter(Boolean);
}

export function sampleTab() {
  const picture = new Picture();
  const findings = el("div");
  const extras = el("div");
  /** @type {Workbench} */
  const bench = new Workbench({
    name: "sample",
    start: FIRST_EXAMPLE,
    view: "kind",
    stage: picture.element,
    findings,
    extras,
    layout: (catalogue, draft) => [
      ...lawFields(catalogue, draft),
      ...methodFields(catalogue, draft),
      ...DRAW_FIELDS,
      ...engineFields(catalogue, draft, true),
      ...TEST_FIELDS,
    ],
    moved(params, catalogue) {
      point("steps", forSampling(params));
      point("check", lawOf(catalogue, params));
    },
    compute: (params, signal) => requestJson("summary", counted(params), signal),
    show(reply, request) {
      const params = forSampling(counted(request));
      fill(findings, countsCard(reply), testsCard(reply), warningsCard(reply), momentsCard(reply));
      fill(
        extras,
        shareCard({ route: "sample", params, members: ["samples", "acceptance"] }, params),
      );
      picture.show(viewsOf(reply, counted(request)), bench.view, (kind) => bench.setView(kind));
      announce(gist(reply));
    },
    stop: () => picture.stop(),
  });
  return bench;
}
