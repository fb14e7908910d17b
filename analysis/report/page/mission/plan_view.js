import { onTrack } from "#page/mission/route.js";
import { clamp } from "#page/series.js";

/** @typedef {ReturnType<typeof import("#page/mission/schematic.js").schematic>} Schematic */
/** @typedef {import("#page/mission/route.js").Route} Route */

/** Pixels that a turnout takes at least, if its track is long enough. */
const LEAST_TURNOUT = 14;

/** Metres from the left of the plan. Beyond a track's ends they are to scale.
 * @param {Schematic} plan @param {Track[]} tracks @param {number} track @param {number} position */
export function planX(plan, tracks, track, position) {
    const [begin, end] = plan.placements[track].x;
    const within = clamp(position, 0, tracks[track].length);
    return begin + (end - begin) * within / tracks[track].length + Math.sign(end - begin) * (position - within);
}

/** The plan in the pixels of one panel, whose y counts lanes. */
export class PlanView {
    /** @param {Schematic} plan @param {Track[]} tracks @param {import("#page/chart/panel.js").Panel} panel */
    constructor(plan, tracks, panel) {
        this.plan = plan;
        this.tracks = tracks;
        this.panel = panel;
        this.metresPerPixel = (panel.shown[1] - panel.shown[0]) / (panel.right - panel.left);
    }

    /** Where a track changes its course: positions, and their lanes. @param {number} track */
    #corners(track) {
        const { lane, ends } = this.plan.placements[track];
        const { length } = this.tracks[track];
        if (Number.isNaN(lane)) {
            return { positions: [0, length], lanes: ends.map((end) => end.lane) };
        }
        const [first, last] = ends.map((end) =>
            Math.min(Math.max(2 * end.fouling, LEAST_TURNOUT * this.metresPerPixel), length / 3));
        return { positions: [0, first, length - last, length], lanes: [ends[0].lane, lane, lane, ends[1].lane] };
    }

    /** @param {number} track @param {number} position @param {number} lift In pixels. @returns {Pair} */
    pixel(track, position, lift = 0) {
        const { positions, lanes } = this.#corners(track);
        const lane = d3.scaleLinear().domain(positions).range(lanes).clamp(true)(position);
        return [this.panel.x(planX(this.plan, this.tracks, track, position)), this.panel.y(lane) - lift];
    }

    /** @param {number} track @param {number} from @param {number} to */
    alongTrack(track, from, to, lift = 0) {
        const [low, high] = [Math.min(from, to), Math.max(from, to)];
        return [low, ...this.#corners(track).positions.filter((corner) => corner > low && corner < high), high]
            .map((position) => this.pixel(track, position, lift));
    }

    /** @param {Route} route @param {number} position */
    onRoute(route, position, lift = 0) {
        const leg = route.legAt(position);
        return this.pixel(leg.track, onTrack(leg, position), lift);
    }

    /** One run, but for where the plan breaks the route.
     * @param {Route} route @param {number} from @param {number} to */
    alongRoute(route, from, to, lift = 0) {
        const outOfSight = this.plan.width + this.metresPerPixel * 1e4;
        /** @type {Pair[][]} */
        const runs = [];
        for (const leg of route.legs) {
            const [begin, end] = route.reachOf(leg);
            const [low, high] = [Math.max(from, begin), Math.min(to, end, leg.to + outOfSight)];
            if (low < high) {
                const ends = [low, high].map((position) => onTrack(leg, position));
                const piece = this.alongTrack(leg.track, ends[0], ends[1], lift);
                const [[x, y]] = leg.down ? piece.reverse() : piece;
                const [lastX, lastY] = runs.at(-1)?.at(-1) ?? [Infinity, Infinity];
                runs.push(Math.hypot(x - lastX, y - lastY) < 0.5 ? [...runs.pop() ?? [], ...piece] : piece);
            }
        }
        return runs;
    }

    /** Whether any of a track, or what lies beyond it, can be in view. @param {number} track */
    shows(track) {
        const { x } = this.plan.placements[track];
        return Math.max(...x) >= this.panel.shown[0] && Math.min(...x) <= this.panel.shown[1];
    }
}
