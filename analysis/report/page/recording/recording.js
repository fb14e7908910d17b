import { Clock } from "#page/clock.js";
import { tableOf } from "#page/data.js";
import { clamp, rowAt, series } from "#page/series.js";

export const VERDICT = { accepted: 0, rejected: 1, recovered: 2 };

/** By verdict. @type {import("#page/chart/frame.js").Key[]} */
export const FIX_KEYS = [
    ["fix", { class: "fix", shape: "circle", size: 9 }],
    ["rejected fix", { class: "lost", shape: "cross", size: 30 }],
    ["fix believed against the estimate", { class: "recovered", shape: "diamond", size: 44 }],
];

/** A recording's data, and its time cursor. */
export class Recording {
    /** @param {RecordingFacts} facts @param {Tables} tables */
    constructor(facts, tables) {
        this.facts = facts;
        /** @type {Rows} */
        this.rows = tableOf(tables, "rows");
        /** @type {Table<"along" | "latitude" | "longitude">} */
        this.line = tableOf(tables, "line");
        this.gaps = facts.result?.gaps ?? [];
        const { time } = this.rows;
        const pace = d3.median(d3.pairs(time, (one, next) => next - one)) ?? 1;
        this.clock = new Clock(time.at(-1) ?? 0, clamp(Number(pace.toPrecision(2)), 0.001, 1));
        /** The keys of the verdicts that occur, each with its verdict. */
        this.fixKeys = FIX_KEYS.map((key, verdict) => ({ key, verdict }))
            .filter(({ verdict }) => this.rows.verdict.includes(verdict));
    }

    /** At the cursor, or the last before it. */
    get row() {
        return Math.max(rowAt(this.rows.time, this.clock.time), 0);
    }

    /** Broken across a gap that holds no row: nothing is known there. @param {(row: number) => number} value */
    overTime(value) {
        const { time } = this.rows;
        const breaks = new Set(this.gaps.map(({ from }) => rowAt(time, from))
            .filter((row, gap) => time[row + 1] >= this.gaps[gap].to));
        const rows = Array.from(time.keys()).flatMap((row) => (breaks.has(row) ? [row, -1] : [row]));
        return series(rows.map((row, index) => time[row < 0 ? rows[index - 1] : row]),
            (index) => (rows[index] < 0 ? NaN : value(rows[index])));
    }

    /** Each fix by the mark of its verdict.
     * @param {import("#page/chart/panel.js").Panel} panel @param {(row: number) => number} value */
    drawFixes(panel, value) {
        for (const { key, verdict } of this.fixKeys) {
            const ownValue = (/** @type {number} */ row) => (this.rows.verdict[row] === verdict ? value(row) : NaN);
            panel.dots(series(this.rows.time, ownValue), key[1]);
        }
    }
}
