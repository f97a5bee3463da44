// Appended to a replay page by the tests: works it as a user would and reports what is on it.
/* exported drive, press, click, scrub, wait */
"use strict";

/** @type {object[]} */
const sights = [];

/** @param {string} selector */
const all = (selector) => Array.from(document.querySelectorAll(selector));
/** @param {string} selector */
const textsOf = (selector) => all(selector).map((element) => element.textContent);
/** @param {string} selector */
const namesOf = (selector) => all(selector).map((element) => element.getAttribute("data-name"));

function look() {
  /** @type {Record<string, (string | null)[]>} */
  const bearers = {};
  const places = new Set();
  let covered = 0;
  for (const chip of all(".chip")) {
    if (getComputedStyle(chip).visibility !== "visible") continue;
    const marker = String(chip.getAttribute("data-marker"));
    const owner = /** @type {Element} */ (chip.parentElement);
    bearers[marker] = [...(bearers[marker] || []), owner.getAttribute("data-name")];
    const place = JSON.stringify(chip.children[0].getBoundingClientRect());
    if (places.has(place)) ++covered;
    places.add(place);
  }
  sights.push({
    bearers,
    covered,
    title: document.title,
    cycle: textsOf("#cycle")[0],
    work: textsOf("#work")[0],
    play: textsOf("#play")[0],
    notes: textsOf("#notes")[0],
    lines: textsOf("#source .current"),
    totals: textsOf("#totals span"),
    legend: textsOf("#legend span"),
    captions: textsOf(".caption"),
    nodes: namesOf(".element:not(.link)"),
    links: namesOf(".link"),
    barred: namesOf(".element:has(.bar)"),
    untraced: namesOf(".untraced"),
    bold: all("b:not(#cycle)").length,
  });
}

/** @param {string} key */
function press(key, shiftKey = false) {
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey, bubbles: true }));
  look();
}

/** @param {string} selector */
function click(selector) {
  all(selector)[0].dispatchEvent(new MouseEvent("click", { bubbles: true }));
  look();
}

/**
 * Drags along the timeline from its start.
 * @param {number} share
 */
function scrub(share) {
  const track = all("#timeline")[0];
  const { left, width } = track.getBoundingClientRect();
  const to = left + share * width;
  track.dispatchEvent(new PointerEvent("pointerdown", { clientX: left, bubbles: true }));
  track.dispatchEvent(new PointerEvent("pointermove", { clientX: to, bubbles: true }));
  track.dispatchEvent(new PointerEvent("pointerup", { clientX: to, bubbles: true }));
  look();
}

/** @param {number} milliseconds of the browser's virtual time */
async function wait(milliseconds) {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  look();
}

/**
 * Ends the page with what was seen at the start and after each action.
 * @param {() => Promise<void>} actions
 */
async function drive(actions) {
  look();
  await actions();
  const report = document.body.appendChild(document.createElement("div"));
  report.hidden = true;
  report.textContent = `SEEN${JSON.stringify(sights)}SEEN`
    .replace(/[<>&\u00a0]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
