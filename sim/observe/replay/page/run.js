// The recorded run, and the markers at one position in it.
/* exported cyclesOf, Run, WORK_NAMES */
"use strict";

/**
 * @typedef {[number, number]} Point
 * @typedef {[number, number]} Flip an element and a marker
 * @typedef {"parallel" | "serial" | "readout" | "wait"} Work
 * @typedef {{centre: Point, width: number, height: number, compact: boolean}} Box a compact one has
 *   its chips beside the caption, and not under it
 * @typedef {{curve: Point[], tip: Point | null}} Arrow
 * @typedef {{kind: string, traced: boolean, markers: number[], box: Box | null,
 *   arrows: Arrow[]}} Figure
 * @typedef {{file: number, line: number, procedure: string, text: string}} Command
 * @typedef {Command & {first: number, end: number}} Call it fills those addresses
 * @typedef {{files: {name: string, text: string}[], commands: Command[], calls: Call[]}} Program
 * @typedef {[number, number]} MapLink its tail and head
 * @typedef {{depths: number[], parents: number[], links: MapLink[]}} DepthMap
 * @typedef {[number, Work, number, number, number, number, string, Flip[], Flip[], number?]} FrameRow
 * @typedef {{first: number, cycle: number, cycles: number, work: Work, program: number,
 *   command: Command, calls: Call[], pass: number, bits: number, named: string, byHost: Flip[],
 *   flips: Flip[]}} Frame
 * @typedef {{firstCycle: number, cyclesInColumn: number, columns: number[][][]}} Banks a column
 *   has, for each bank, its cycles of working, being blocked, waiting at a barrier and being idle
 * @typedef {{title: string, starts: number[], notes: string[], markers: string[], initials: string[],
 *   chipPitch: number, chipsInRow: number, programs: Program[], names: string[], nodeCount: number,
 *   ids: Record<number, string>, captions: Record<number, string>, figures: Figure[],
 *   map: DepthMap | null, banks: Banks | null, frames: FrameRow[]}} Data the links follow the
 *   nodes, and an element has an id or a caption only where its name will not do
 * @typedef {{name: string, brief: string, local: boolean, colour: string, initials: string,
 *   muted: boolean}} Marker
 */

/** @type {Record<Work, string>} */
const WORK_NAMES = {
  parallel: "parallel",
  serial: "serial check",
  readout: "read-out",
  wait: "waiting",
};

// None is grey, which is for what bears no marker.
const COLOURS = ["#2b6fd6", "#c96a00", "#8d4bc9", "#0b8a9e", "#c92f8a", "#8a5a33", "#7c8500",
  "#27357e", "#7a1f4d", "#b08900", "#0d5c55", "#6f7fe0", "#d9707f"];
// The papers' markers for true and false.
const FIXED_COLOURS = new Map([["T", "#178a3f"], ["F", "#d12f2f"]]);

/**
 * A marker that holds locals is named like lca:Seen/trim:Way.
 * @param {Data} data
 * @returns {Marker[]}
 */
function styleMarkers({ markers, initials }) {
  let count = 0;
  return markers.map((name, number) => {
    const colour =
      FIXED_COLOURS.get(name) || COLOURS[count++] || `hsl(${(count * 137.5) % 360} 55% 40%)`;
    const brief = Array.from(new Set(name.replace(/[^/:]*:/g, "").split("/"))).join("/");
    return { name, brief, local: brief !== name, colour, initials: initials[number], muted: false };
  });
}

/** @param {Frame[]} frames */
function cyclesOf(frames) {
  return frames.reduce((sum, frame) => sum + frame.cycles, 0);
}

class Run {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.markers = styleMarkers(data);
    const callsAt = data.programs.map(({ commands, calls }) =>
      commands.map((_, pc) => calls.filter(({ first, end }) => first <= pc && pc < end)));
    /** @type {Frame[]} */
    this.frames = data.frames.map((row) => {
      const [cycle, work, program, pc, pass, bits, named, byHost, flips, cycles = 1] = row;
      const command = data.programs[program].commands[pc];
      const calls = callsAt[program][pc];
      const first = cycle - cycles + 1;
      return { first, cycle, cycles, work, program, command, calls, pass, bits, named, byHost,
        flips };
    });
    /** Whether a frame may take many cycles, as on the banked machine. */
    this.banked = this.frames.some((frame) => frame.cycles > 1);
    this.firstCycle = this.frames.length > 0 ? this.frames[0].first : 1;
    this.cycles = cyclesOf(this.frames);
    /** @type {Set<number>[]} the markers on each element */
    this.borne = data.names.map(() => new Set());
    /** How many nodes bear each marker, and how many links. */
    this.counts = data.markers.map(() => ({ nodes: 0, links: 0 }));
    /** @type {Set<number>} the markers that any element ever bears */
    this.used = new Set();
    /** The elements that the run starts from or changes. */
    this.touched = new Set(data.starts);
    for (const { byHost, flips } of this.frames) {
      for (const [element, marker] of byHost.concat(flips)) {
        this.used.add(marker);
        this.touched.add(element);
      }
    }
    /** How many frames have happened. */
    this.position = 0;
    if (this.frames.length > 0) this.flip(this.frames[0].byHost.splice(0));
  }

  /** @returns {Frame | undefined} the one that has just happened */
  get frame() {
    return this.frames[this.position - 1];
  }

  /** @param {number} element */
  captionOf(element) {
    return this.data.captions[element] ?? this.data.names[element];
  }

  /** The elements on which the latest frame changed a marker that is in sight. */
  changed() {
    const flips = (this.frame?.flips || []).filter(([, marker]) => !this.markers[marker].muted);
    return new Set(flips.map(([element]) => element));
  }

  /**
   * The markers in sight, those that say the most first: results before locals, and then the
   * rarest, which would be lost in a crowd.
   * @param {"nodes" | "links"} bearers
   */
  foremostFirst(bearers) {
    const { markers, counts } = this;
    return Array.from(markers.keys())
      .filter((marker) => counts[marker][bearers] > 0 && !markers[marker].muted)
      .sort((a, b) => Number(markers[a].local) - Number(markers[b].local) ||
        counts[a][bearers] - counts[b][bearers]);
  }

  /**
   * How many frames have begun by a cycle.
   * @param {number} cycle
   */
  positionOf(cycle) {
    let [low, high] = [0, this.frames.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.frames[middle].first <= cycle) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** @param {Flip[]} flips */
  flip(flips) {
    for (const [element, marker] of flips) {
      const cleared = this.borne[element].delete(marker);
      if (!cleared) this.borne[element].add(marker);
      this.counts[marker][element < this.data.nodeCount ? "nodes" : "links"] += cleared ? -1 : 1;
    }
  }

  /** @param {number} position */
  seek(position) {
    const goal = Math.max(0, Math.min(this.frames.length, position));
    while (this.position !== goal) {
      const frame = this.frames[this.position < goal ? this.position++ : --this.position];
      this.flip(frame.byHost);
      this.flip(frame.flips);
    }
  }

  /**
   * The nearest position in a direction whose frame is wanted, or 0.
   * @param {(frame: Frame) => boolean} wanted
   * @param {number} direction 1 or -1
   */
  find(wanted, direction, from = this.position) {
    for (let at = from + direction; at >= 1 && at <= this.frames.length; at += direction) {
      if (wanted(this.frames[at - 1])) return at;
    }
    return 0;
  }
}
