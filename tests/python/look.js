// What a replay page shows, for test_replay.py.
/* exported look */
"use strict";

/** @param {string} selector */
const all = (selector) => Array.from(document.querySelectorAll(selector));
/** @param {string} selector */
const textsOf = (selector) => all(selector).map((element) => element.textContent);
/** @param {string} selector */
const namesOf = (selector) => all(selector).map((element) => element.getAttribute("data-name"));

/**
 * @param {Element} inner
 * @param {Element} outer
 */
function liesIn(inner, outer) {
  const [a, b] = [inner, outer].map((part) => part.getBoundingClientRect());
  return a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
}

/**
 * Each pixel's red, green, blue and opacity, as one number.
 * @param {string} selector of a canvas
 */
function pixelsOf(selector) {
  const canvas = /** @type {HTMLCanvasElement} */ (all(selector)[0]);
  const { width, height } = canvas;
  // Chromium warns if one canvas is read often.
  const copy = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  copy?.drawImage(canvas, 0, 0);
  return new Uint32Array(copy?.getImageData(0, 0, width, height).data.buffer ?? []);
}

// How many of the map's pixels are clearly blue, the colour of a run's first marker.
function blueOfMap() {
  if (all(".mapped").length === 0) return 0;
  return pixelsOf("#map").filter((pixel) => ((pixel >> 16) & 255) - (pixel & 255) > 80).length;
}

// For each bank, the share of its row that is painted in the colour of work.
function workOfBanks() {
  if (all("#strip[hidden]").length > 0) return [];
  const WORKING = 0xff739e00;
  const { width, height } = /** @type {HTMLCanvasElement} */ (all("#banks")[0]);
  const [pixels, pitch] = [pixelsOf("#banks"), 10 * width];
  return Array.from({ length: height / 10 }, (_, bank) =>
    pixels.subarray(bank * pitch, (bank + 1) * pitch)
      .filter((pixel) => pixel === WORKING).length / (pitch - width));
}

// The names that are in sight and large enough to read, in their boxes or on labels.
function legibleNames() {
  const captions = all(".element:not(.link) .caption").filter((caption) =>
    (/** @type {SVGGraphicsElement} */ (caption).getCTM()?.a ?? 0) * 14 >= 8.9);
  return [...all("#labels span"), ...captions].filter((name) => liesIn(name, all("#stage")[0]))
    .map((name) => name.textContent);
}

async function look() {
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  /** @type {Record<string, (string | null)[]>} */
  const bearers = {};
  const chips = all(".chip").filter((chip) => getComputedStyle(chip).visibility === "visible");
  for (const chip of chips) {
    const marker = String(chip.getAttribute("data-marker"));
    bearers[marker] = [...(bearers[marker] || []), chip.parentElement?.dataset.name ?? null].sort();
  }
  const places = new Set(chips.map((chip) =>
    JSON.stringify(chip.children[0].getBoundingClientRect())));
  const root = document.documentElement;
  const command = all("#command")[0];
  const texts = ["file", "found", "cycle", "work", "play", "notes", "context"];
  return {
    ...Object.fromEntries(texts.map((id) => [id, textsOf(`#${id}`)[0]])),
    bearers,
    covered: chips.length - places.size,
    blue: blueOfMap(),
    banks: workOfBanks(),
    bank_rows: all("#bank-rows div").map((row) => Array.from(row.children, (cell) => cell.textContent)),
    bank_table: all("#bank-table tr:has(td)").map((row) =>
      Array.from(row.children, (cell) => Number(cell.textContent))),
    places: Object.fromEntries(all(".element:not(.link) .box").map((box) => {
      const { x, y } = box.getBoundingClientRect();
      return [box.parentElement?.dataset.name, [Math.round(x), Math.round(y)]];
    })),
    colours: Object.fromEntries(all(".link").map((link) =>
      [link.getAttribute("data-name"), getComputedStyle(link).color])),
    spilling: all(".element:has(.caption)").filter((element) => {
      const [caption, box] = [".caption", ".box"].map((part) => element.querySelector(part));
      return caption?.textContent && box && !liesIn(caption, box);
    }).length,
    legible: legibleNames(),
    stage_height: all("#stage")[0].clientHeight,
    overflow: [root.scrollWidth - root.clientWidth, root.scrollHeight - root.clientHeight],
    command_fits: liesIn(command, all("#status")[0]) && command.scrollWidth <= command.clientWidth,
    counts: textsOf("#legend small"),
    tip: all("#tip:not([hidden])").flatMap((tip) => Array.from(tip.childNodes, (part) => part.textContent)),
    title: document.title,
    lines: textsOf("#source .current"),
    calling: textsOf("#source .calling, #callers li"),
    cycles: Object.fromEntries(all("[data-cycles]").map((line) =>
      [line.textContent, Number(line.getAttribute("data-cycles"))])),
    marked: namesOf(".link.marked"),
    totals: textsOf("#totals span"),
    legend: textsOf("#legend span"),
    captions: textsOf(".caption"),
    links: namesOf(".link").sort(),
    barred: namesOf(".element:has(.bar)"),
    untraced: namesOf(".untraced"),
    italics: all("i:not(#legend *)").length,
  };
}
