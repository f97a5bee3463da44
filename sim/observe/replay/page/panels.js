// The text around the net: the legend, the program and the status lines.
/* global addHtml, byId, WORK_NAMES */
/* exported Legend, ProgramView, showStatus */
"use strict";

const MOST_CHANGES_LISTED = 60; // more than a line can show

class Legend {
  /**
   * @param {Run} run
   * @param {() => void} onToggle
   */
  constructor(run, onToggle) {
    this.run = run;
    const isLocal = (/** @type {number} */ marker) => Number(run.markers[marker].local);
    const resultsFirst = Array.from(run.used).sort((a, b) => isLocal(a) - isLocal(b) || a - b);
    this.entries = resultsFirst.map((number) => {
      const marker = run.markers[number];
      const button = addHtml(byId("legend"), "button");
      button.title = `${marker.name}, and how many of the elements shown bear it. Click to hide or show it.`;
      addHtml(button, "i", marker.initials).style.background = marker.colour;
      addHtml(button, "span", marker.brief);
      button.addEventListener("click", () => {
        marker.muted = !marker.muted;
        onToggle();
      });
      return { number, button, count: addHtml(button, "small") };
    });
  }

  show() {
    for (const { number, button, count } of this.entries) {
      button.setAttribute("aria-pressed", String(!this.run.markers[number].muted));
      const { nodes, links } = this.run.counts[number];
      count.textContent = String(nodes + links);
    }
  }
}

/** @param {Command} command */
function linesOf(command) {
  return command.text.split("\n").map((_, offset) => command.line + offset);
}

/**
 * The frame's command, and the calls that it is in.
 * @param {Frame} frame
 */
function statementsOf({ calls, command }) {
  return [...calls, command];
}

/**
 * Adds a line that wraps only at its blanks, and not at the hyphen of set-head.
 * @param {HTMLElement} list
 * @param {string} line
 */
function addSourceLine(list, line) {
  const item = addHtml(list, "li");
  for (const part of line.split(/(\s+)/)) {
    if (part.trim()) addHtml(item, "span", part);
    else item.append(part);
  }
  return item;
}

class ProgramView {
  /**
   * @param {Run} run
   * @param {(wanted: (frame: Frame) => boolean, direction: number) => void} onPick
   */
  constructor(run, onPick) {
    this.run = run;
    this.onPick = onPick;
    this.program = -1;
    this.file = -1;
    this.list = byId("source");
    this.list.addEventListener("keydown", (event) => this.press(event));
    /** @type {Map<string, number>} by program, file and line */
    this.cycles = new Map();
    for (const frame of run.frames) {
      // A line may hold both a call and what it calls, and counts the frame once.
      const lines = statementsOf(frame).map((at) => String([frame.program, at.file, at.line]));
      for (const line of new Set(lines)) {
        this.cycles.set(line, (this.cycles.get(line) || 0) + frame.cycles);
      }
    }
  }

  /**
   * @param {HTMLElement} item
   * @param {number[]} place a program, a file and a line
   */
  addCycles(item, place) {
    const cycles = this.cycles.get(String(place));
    if (cycles) item.dataset.cycles = String(cycles);
  }

  /**
   * @param {number} program
   * @param {number} file
   */
  load(program, file) {
    const { name, text } = this.run.data.programs[program].files[file];
    const linesHere = (/** @type {Frame} */ frame) => frame.program !== program ? []
      : statementsOf(frame).filter((statement) => statement.file === file).flatMap(linesOf);
    const oneOfEach = new Map(this.run.frames.map((frame) => [frame.command, frame]));
    const ran = new Set(Array.from(oneOfEach.values()).flatMap(linesHere));
    this.program = program;
    this.file = file;
    byId("file").textContent = `${name}, with each line's cycles`;
    this.list.replaceChildren();
    text.trimEnd().split("\n").forEach((line, index) => {
      const item = addSourceLine(this.list, line);
      if (!ran.has(index + 1)) return;
      item.className = "runs";
      this.addCycles(item, [program, file, index + 1]);
      item.addEventListener("click", ({ shiftKey }) => {
        this.select(item);
        this.onPick((at) => linesHere(at).includes(index + 1), shiftKey ? -1 : 1);
      });
    });
  }

  /** @param {Element} item */
  select(item) {
    this.list.querySelector(".selected")?.classList.remove("selected");
    item.classList.add("selected");
    item.scrollIntoView({ block: "nearest" });
  }

  /**
   * The arrows go through the lines that ran, and Enter does as a click does.
   * @param {KeyboardEvent} event
   */
  press(event) {
    const lines = Array.from(this.list.querySelectorAll(".runs"));
    const from = this.list.querySelector(".selected") || this.list.querySelector(".current");
    if (event.key === "Enter") {
      from?.dispatchEvent(new MouseEvent("click", { shiftKey: event.shiftKey }));
    } else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      const next = lines[from ? lines.indexOf(from) + (event.key === "ArrowUp" ? -1 : 1) : 0];
      if (next) this.select(next);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  /**
   * Marks the lines of the calls under way, and lists those that are in other files.
   * @param {Frame} frame
   */
  showCalls({ program, calls }) {
    for (const { file, line, text } of calls) {
      if (file === this.file) {
        this.list.children[line - 1]?.classList.add("calling");
        continue;
      }
      const { name } = this.run.data.programs[program].files[file];
      const item = addSourceLine(byId("callers"), `${name}:${line}: ${text}`);
      this.addCycles(item, [program, file, line]);
    }
  }

  show() {
    const { frame, frames } = this.run;
    if (frames.length === 0) return;
    const { program, command: { file } } = frame || frames[0];
    if (program !== this.program || file !== this.file) this.load(program, file);
    for (const item of this.list.querySelectorAll(".current, .calling")) {
      item.classList.remove("current", "calling");
    }
    byId("callers").replaceChildren();
    if (!frame) return;
    this.showCalls(frame);
    const items = linesOf(frame.command).map((line) => this.list.children[line - 1]).filter(Boolean);
    for (const item of items) item.classList.add("current");
    if (items.length === 0) return;
    const top = /** @type {HTMLElement} */ (items[0]).offsetTop;
    const share = (top - this.list.scrollTop) / this.list.clientHeight;
    if (share < 0.05 || share > 0.85) this.list.scrollTop = top - this.list.clientHeight / 3;
  }
}

/**
 * @param {Run} run
 * @param {Frame} frame
 */
function describeChanges(run, frame) {
  /** @type {Map<number, string>} */
  const byElement = new Map();
  for (const [element, marker] of frame.flips.slice(0, MOST_CHANGES_LISTED)) {
    const before = byElement.get(element) || run.data.names[element];
    const sign = run.borne[element].has(marker) ? "+" : "−";
    byElement.set(element, `${before} ${sign}${run.markers[marker].brief}`);
  }
  const parts = Array.from(byElement.values());
  if (frame.bits > frame.flips.length) parts.push(`${frame.bits - frame.flips.length} not shown`);
  const host = frame.byHost.length > 0 ? "The host changed markers before this cycle. " : "";
  if (frame.bits === 0) return `${host}No bit changed`;
  return `${host}${frame.bits} ${frame.bits === 1 ? "bit" : "bits"} changed: ${parts.join(" · ")}`;
}

/** @param {Run} run */
function showStatus(run) {
  const { frame, frames } = run;
  const texts = { cycle: "Start", work: "", context: "", command: "", changes: "" };
  if (frame) {
    const { command, pass, named } = frame;
    const span = frame.cycles > 1 ? `Cycles ${frame.first}–${frame.cycle}` : `Cycle ${frame.cycle}`;
    texts.cycle = `${span} of ${frames[frames.length - 1].cycle}`;
    const took = frame.cycles > 1 && `${frame.cycles} cycles`;
    texts.work = WORK_NAMES[frame.work];
    texts.context = [took, command.procedure, `line ${command.line}`, pass > 0 && `pass ${pass}`,
      named].filter(Boolean).join(" · ");
    texts.command = command.text;
    texts.changes = describeChanges(run, frame);
    document.body.style.setProperty("--work", `var(--${frame.work})`);
  } else if (frames.length > 0) {
    texts.context = `before cycle ${run.firstCycle}`;
  }
  for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
  byId("timeline").setAttribute("aria-valuetext", `${texts.cycle} ${texts.work}`);
}
