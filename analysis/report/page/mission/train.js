import { tableOf } from "#page/data.js";
import { MODE, STEP } from "#page/mission/words.js";
import { countWhile, rowAt, series } from "#page/series.js";

export const BODY = { offTrack: 0, onTrack: 1, wrecked: 2 };
export const FATE = { underWay: 0, received: 1, lost: 2 };

const COLOURS = 6;
/** In these modes a train moves with no movement authority. */
const BY_ORDER = [MODE.SR, MODE.SH, MODE.IS];
/** In these, one that the unit still remembers counts for nothing. */
const NO_AUTHORITY = [...BY_ORDER, MODE.PT, MODE.SL];
const PLAIN_MODES = [MODE.FS, MODE.SB, MODE.TR];
/** Metres: more than the rounding of the tables can add up to. */
const ROUNDING = 0.003;

/** One train's tables, and its state at any time. */
export class Train {
    /** @type {(Stretch & {mode: number})[] | undefined} */
    #modes;

    /** @param {number} index @param {MissionFacts} facts @param {Tables} tables
     * @param {import("#page/mission/route.js").Route} route */
    constructor(index, facts, tables, route) {
        /** @template {string} Column @param {string} name @returns {Table<Column>} */
        const own = (name) => tableOf(tables, `${name}/${index}`);
        this.index = index;
        this.name = facts.layout.trains[index].name;
        this.length = facts.layout.trains[index].length;
        this.recorded = facts.layout.trains[index].recorded;
        /** An obstacle, lost wagons and a runaway are bodies with no unit, so they believe nothing. */
        this.role = facts.layout.trains[index].role;
        this.fitted = facts.layout.trains[index].fitted && this.role === "train";
        this.colour = `var(--train-${facts.origins[index] % COLOURS})`;
        this.route = route;
        this.cycle = facts.cycle;
        /** @type {Table<"time" | "length">} */
        this.parting = own("parting");
        /** @type {Motion} */
        this.motion = own("motion");
        /** @type {Authorities} */
        this.authority = own("authority");
        /** @type {Table<"time" | "deadline">} */
        this.contact = own("contact");
        /** @type {Limits} */
        this.limits = own("limits");
        /** @type {Table<"time" | "action" | "cause" | "front" | "speed">} */
        this.decisions = own("decisions");
        /** @type {Views} */
        this.views = own("views");
        /** @type {Table<"time" | "location">} */
        this.balises = own("balises");
        /** @type {Table<"time">} */
        this.fixes = own("fixes");
        /** @type {Table<"time" | "key">} */
        this.keys = own("keys");
        /** @type {Messages} */
        this.radio = own("radio");
        /** When a written order reached its driver. One that was misread is read out again once that is noticed. */
        this.dictations = facts.deeds.filter(({ train, action, step, error }) => train === index &&
            action === "written_order" && (step === STEP.done || (step === STEP.putRight && error === "wrong")))
            .map(({ time }) => time);
        /** Of its last cycle. From then on its unit is off, and its body stays as it is. */
        this.end = Math.min((this.motion.time.at(-1) ?? -Infinity) + this.cycle, facts.duration);
    }

    /** In the order of time. */
    get modes() {
        const { time, mode } = this.motion;
        this.#modes ??= Array.from(time.keys()).filter((row) => mode[row] !== mode[row - 1])
            .map((row, index, firsts) =>
                ({ from: time[row], to: time[firsts[index + 1]] ?? this.end, mode: mode[row] }));
        return this.#modes;
    }

    get hasOtherModes() {
        return this.modes.some(({ mode }) => !PLAIN_MODES.includes(mode));
    }

    /** Null if it never was on the track. */
    get enteredAt() {
        return this.motion.time[this.motion.body.findIndex((body) => body !== BODY.offTrack)] ?? null;
    }

    /** The SvL of its last written order, as the RBC booked it; else NaN. @param {number} time */
    writtenLimitAt(time) {
        const dictated = this.dictations[rowAt(this.dictations, time)];
        return dictated === undefined ? NaN : this.views.permitted[rowAt(this.views.time, dictated)] ?? NaN;
    }

    /** The SvL of its last written order or of its last authority, whichever is newer. @param {number} time */
    #limitAt(time) {
        const { time: times, svl } = this.authority;
        const [written, accepted] = [this.writtenLimitAt(time), svl[rowAt(times, time)] ?? NaN];
        const acceptedBefore = svl[rowAt(times, this.dictations[rowAt(this.dictations, time)] ?? time)];
        const isReplaced = !Number.isNaN(accepted) && accepted !== acceptedBefore;
        return isReplaced || Number.isNaN(written) ? accepted : written;
    }

    /**
     * How far it may go. Either it has a movement authority, which may have an area on sight or for shunting; or in
     * SR, SH and IS, `limit` is the SvL that the monitors hold it to. What does not apply is NaN.
     * @param {number} time
     */
    permissionAt(time) {
        const { authority, motion } = this;
        const [mode, row] = [motion.mode[rowAt(motion.time, time)], rowAt(authority.time, time)];
        const held = (/** @type {Float64Array} */ column) => (NO_AUTHORITY.includes(mode) ? NaN : column[row] ?? NaN);
        return {
            eoa: held(authority.eoa),
            svl: held(authority.svl),
            areaMode: held(authority.areaMode),
            areaFrom: held(authority.areaFrom),
            areaTo: held(authority.areaTo),
            limit: BY_ORDER.includes(mode) ? this.#limitAt(time) : NaN,
        };
    }

    /** What is left of it by then. @param {number} time */
    lengthAt(time) {
        return time >= this.parting.time[0] ? this.parting.length[0] : this.length;
    }

    /** Over time, while it is on the track. @param {(row: number) => number} value */
    whileOnTrack(value) {
        return series(this.motion.time, (row) => (this.motion.body[row] === BODY.offTrack ? NaN : value(row)));
    }

    /** Within a cycle the motion is exact, and what the unit believes holds. Between kept cycles, both are linear.
     * @param {number} time */
    #between(time) {
        const { time: times, acceleration } = this.motion;
        const row = rowAt(times, time);
        const isGap = Number.isNaN(acceleration[row]);
        const share = isGap ? (time - times[row]) / (times[row + 1] - times[row]) : 0;
        const valueOf = (/** @type {Float64Array} */ column) =>
            (isGap ? column[row] + share * (column[row + 1] - column[row]) : column[row]);
        return { row, isGap, valueOf };
    }

    /** @param {number} time */
    isInterpolatedAt(time) {
        const { row, isGap } = this.#between(time);
        return isGap && time - this.motion.time[row] > this.cycle / 1000;
    }

    /** @param {number} time */
    truthAt(time) {
        const { row, isGap, valueOf } = this.#between(time);
        if (row < 0) {
            return { front: NaN, speed: NaN, body: BODY.offTrack };
        }
        const { front, speed, acceleration, body } = this.motion;
        if (isGap) {
            return { front: valueOf(front), speed: valueOf(speed), body: body[row] };
        }
        const toStandstill = acceleration[row] < 0 ? -speed[row] / acceleration[row] : Infinity;
        const elapsed = Math.max(Math.min(time - this.motion.time[row], this.cycle, toStandstill), 0);
        const reached = front[row] + elapsed * (speed[row] + acceleration[row] * elapsed / 2);
        if (body[row + 1] === BODY.wrecked && reached > front[row + 1] + ROUNDING) {
            return { front: front[row + 1], speed: 0, body: BODY.wrecked };
        }
        return { front: reached, speed: Math.max(speed[row] + acceleration[row] * elapsed, 0), body: body[row] };
    }

    /** The first cycle with its front there or beyond; else its last. @param {number} position */
    timeOfPassing(position) {
        const cycles = Math.floor(Math.max(this.end, 0) / this.cycle);
        return this.cycle * countWhile(cycles, (cycle) => !(this.truthAt(cycle * this.cycle).front >= position));
    }

    /** Null while the unit does not run. @param {number} time */
    beliefAt(time) {
        const { row, valueOf } = this.#between(time);
        if (row < 0 || time > this.end || !this.fitted) {
            return null;
        }
        const { error, behind, ahead, speedError, mode, intervention } = this.motion;
        const truth = this.truthAt(time);
        return {
            front: truth.front - valueOf(error),
            speed: Math.max(truth.speed - valueOf(speedError), 0),
            error: valueOf(error),
            behind: valueOf(behind),
            ahead: valueOf(ahead),
            mode: mode[row],
            intervention: intervention[row],
            ...this.permissionAt(time),
            deadline: this.contact.deadline[rowAt(this.contact.time, time)] ?? NaN,
        };
    }

    /** Null while the RBC does not know the train. @param {number} time */
    viewAt(time) {
        const { time: times, age, rear, front, eoa, svl, heldBy, sightFrom, sightTo, permitted } = this.views;
        const row = rowAt(times, time);
        if (row < 0 || Number.isNaN(front[row])) {
            return null;
        }
        return {
            rear: rear[row], front: front[row], eoa: eoa[row], svl: svl[row], heldBy: heldBy[row],
            areaFrom: sightFrom[row], areaTo: sightTo[row], limit: permitted[row] >= rear[row] ? permitted[row] : NaN,
            age: Math.max(age[row] + time - times[row], 0),
        };
    }

    /** The periods in which a test holds for its cycles. @param {(row: number) => boolean} holds */
    periods(holds) {
        /** @type {Stretch[]} */
        const periods = [];
        const { time } = this.motion;
        for (let row = 0; row < time.length; row++) {
            if (holds(row)) {
                const from = time[row];
                while (row < time.length && holds(row)) {
                    row++;
                }
                periods.push({ from, to: time[row] ?? this.end });
            }
        }
        return periods;
    }
}
