// The Check tab: whether the numbers in a file follow a law.
import { Chart, legend, numberOf, rangeOf, widen } from "./chart.js";
import { requestJson } from "./client.js";
import { announce, card, el, fill, table } from "./dom.js";
import { TEST_FIELDS, lawFields } from "./fields.js";
import { badge, gist, momentsCard, testsCard, warningsCard } from "./findings.js";
import { count } from "./numbers.js";
import { onResize, sizeFor } from "./picture.js";
import { shareCard } from "./share.js";
import { Workbench } from "./workbench.js";

/** @import { Field } from "./form.js" */

/**
 * @param {string} name
 * @param {string} label
 * @param {string[]} values the first is the default
 * @returns {Field}
 */
function choice(name, label, values) {
  const choices = values.map((text, i) => ({ value: i ? text : "", text }));
  return { name, label, choices, shape: "half", more: true };
}

/** @type {Field[]} */
const FILE_FIELDS = [
  { name: "column", note: "a name or a number", placeholder: "automatic", leads: true },
  choice("decimal", "decimal mark", ["automatic", "point", "comma"]),
  choice("header", "header row", ["automatic", "yes", "no"]),
  choice("missing", "missing values", ["refuse", "skip"]),
];

/** @type {Record<string, string>} */
const SENTENCES = {
  pass: "are consistent with this law.",
  fail: "do not fit this law.",
  "too-regular": "fit this law better than chance allows.",
};

/** @param {any} histogram @param {{width: number, height: number}} size */
function histogramOf({ edges, counts, expected, values, below, above }, size) {
  const wanted = (expected ?? []).map(numberOf);
  const named = typeof values?.[0] === "string" && values.length <= 12;
  const names = named
    ? values.map((/** @type {string} */ text, /** @type {number} */ i) => [
        edges[i] + 0.5,
        text.slice(0, 14),
      ])
    : undefined;
  const label = "Histogram of the file's values, with the counts that the law expects.";
  const top = 1.06 * rangeOf([...counts, ...wanted])[1] || 1;
  const squat = { ...size, height: Math.round(0.8 * size.height) }; // the file's controls stand above
  const chart = new Chart(squat, widen(rangeOf(edges), 0.01), [0, top], {
    label,
    whole: Boolean(values),
    names,
  });
  const bar = (/** @type {number} */ height, /** @type {number} */ i) =>
    chart.under([edges[i], edges[i + 1]], [height, height]);
  const level = (/** @type {number} */ height, /** @type {number} */ i) =>
    chart.line([edges[i], edges[i + 1]], [height, height]);
  chart.layer("bars").setAttribute("d", counts.map(bar).join(""));
  chart.layer("expected").setAttribute("d", wanted.map(level).join(""));
  /** @type {[string, string][]} */
  const keys = [
    ["bars", "your counts"],
    ["expected", "expected"],
  ];
  const beyond = `Not shown: ${count(below)} below and ${count(above)} above.`;
  return [
    legend(keys.slice(0, expected ? 2 : 1)),
    chart.element,
    below + above > 0 && el("figcaption", { class: "hint" }, beyond),
  ];
}

/** @param {any} input */
function inputCard({ encoding, form, decimal, header_line, columns }) {
  const roles = columns.slice(0, 12).map((/** @type {any} */ c) => {
    return [`column ${c.number}${c.name ? `, ${c.name}` : ""}`, c.role];
  });
  const facts = [
    ["form", `${form}, ${encoding}`],
    ["decimal mark", decimal],
    ["header", header_line ? `line ${header_line}` : "none"],
  ];
  return card("How it was read", table([], [...facts, ...roles]));
}

/**
 * Takes a file by a drop anywhere on the tab, by a dialog, or as pasted text.
 * @param {(file: File | null, typing: boolean) => void} take
 */
function intake(take) {
  const chosen = el("b", {}, "Drop a file of samples here");
  const use = (/** @type {File | undefined} */ file) => {
    if (!file) return;
    text.value = picker.value = "";
    fill(chosen, file.name);
    take(file, false);
  };
  /** @type {HTMLInputElement} */
  const picker = el("input", {
    type: "file",
    class: "unseen",
    change: () => use(picker.files?.[0]),
  });
  const text = el("textarea", {
    rows: 2,
    "aria-label": "Or paste numbers",
    placeholder: "Or paste numbers",
    spellcheck: "false",
    input() {
      fill(chosen, "Drop a file of samples here");
      take(text.value.trim() ? new File([text.value], "samples.txt") : null, true);
    },
  });
  const kinds = "Click to choose a file: CSV, text, JSON, or what R or Python printed";
  const zone = el("label", { class: "drop" }, picker, chosen, el("span", {}, kinds));
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      const transfer = /** @type {DragEvent} */ (event).dataTransfer;
      if (!zone.isConnected || !transfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("over", type === "dragover");
      if (type === "drop") use(transfer.files[0]);
    });
  }
  return el("div", { class: "intake" }, zone, text);
}

export function checkTab() {
  /** @type {File | null} */
  let file = null;
  /** @type {any} */
  let histogram;
  const verdict = el("p", { class: "large" });
  const frame = el("figure");
  const findings = el("div");
  const extras = el("div");
  const redraw = () => fill(frame, ...(histogram ? histogramOf(histogram, sizeFor(frame)) : []));
  onResize(frame, redraw);
  const source = intake((next, typing) => {
    file = next;
    bench.update(typing);
  });
  const result = el("div", { class: "result" }, verdict, frame);
  /** @type {Workbench} */
  const bench = new Workbench({
    name: "check",
    start: "dist=halfnormal",
    stage: el("section", { class: "card upload", "aria-label": "Your samples" }, source, result),
    findings,
    extras,
    layout: (catalogue, draft) => [...lawFields(catalogue, draft), ...FILE_FIELDS, ...TEST_FIELDS],
    compute: async (params, signal) => file && requestJson("check", params, signal, file.slice()),
    show(reply, params) {
      histogram = reply?.histogram;
      redraw();
      if (!reply) return [verdict, findings, extras].forEach((part) => fill(part));
      const sentence = SENTENCES[reply.verdict] ?? "were read, but no test applies.";
      fill(
        verdict,
        reply.verdict && badge(reply.verdict),
        ` These ${count(reply.n)} samples ${sentence}`,
      );
      fill(
        findings,
        testsCard(reply),
        warningsCard(reply),
        momentsCard(reply),
        inputCard(reply.input),
      );
      fill(extras, shareCard({ route: "check", params, members: [], file: file?.name }));
      announce(gist(reply));
    },
  });
  return bench;
}
