import { metres } from "#page/format.js";
import { countWhile } from "#page/series.js";

/**
 * A stretch of one route, and where it lies on the axis of another: at `offset + scale * position`. If it is not
 * `shared`, it is other track, and only placed by the junctions where the two part or meet.
 * @typedef {Stretch & {offset: number, scale: number, shared: boolean}} Projection
 */

/** Metres. */
const TOUCH = 1e-3;

/** @param {Leg} leg @param {number} position */
export const onTrack = (leg, position) => (leg.down ? leg.to - position : position - leg.from);

/** @param {Leg} leg @param {number} position */
export const onRoute = (leg, position) => (leg.down ? leg.to - position : leg.from + position);

/** @param {Projection} projection @param {number} position */
export const projected = ({ offset, scale }, position) => offset + scale * position;

/** @param {Track} track @param {number} position */
export const posted = (track, position) => `${track.name} ${metres(track.origin + position)}`;

/** A directed path through the tracks, laid out on one axis. */
export class Route {
    /** @param {Leg[]} legs @param {Track[]} tracks */
    constructor(legs, tracks) {
        this.legs = legs;
        this.tracks = tracks;
    }

    /** @param {number} position */
    legAt(position) {
        return this.legs[countWhile(this.legs.length - 1, (index) => this.legs[index].to < position)];
    }

    /** The first and the last leg hold all that lies beyond them. @param {Leg} leg @returns {Pair} */
    reachOf(leg) {
        return [leg === this.legs[0] ? -Infinity : leg.from, leg === this.legs.at(-1) ? Infinity : leg.to];
    }

    /** As the scenario counts it. @param {number} position */
    place(position) {
        if (!Number.isFinite(position)) {
            return position === Infinity ? "without end" : "none";
        }
        const leg = this.legAt(position);
        return posted(this.tracks[leg.track], onTrack(leg, position));
    }

    /** What the tracks hold, in route positions.
     * @template Item @param {(track: Track, at: (position: number) => number, leg: Leg) => Item[]} pick */
    features(pick) {
        return this.legs.flatMap((leg) => pick(this.tracks[leg.track], (position) => onRoute(leg, position), leg));
    }

    radioHoles() {
        return this.features((track, at) => track.radioHoles.map(({ from, to }) =>
            ({ from: Math.min(at(from), at(to)), to: Math.max(at(from), at(to)) })));
    }

    /** The toes that it passes. @param {Point[]} points */
    passages(points) {
        return points.flatMap((point, index) => this.legs.filter((leg) => leg.track === point.toe.track)
            .map((leg) => ({ point: index, position: onRoute(leg, point.toe.atEnd ? leg.to - leg.from : 0) })));
    }

    /** In the order of the route; each holds up to the next. */
    speedLimits() {
        return this.features((track, at, leg) => track.speedLimits.map(({ from, speed }, index) => {
            const to = Math.min(track.speedLimits[index + 1]?.from ?? Infinity, track.length);
            return { from: at(leg.down ? to : Math.max(from, 0)), speed, isEmpty: to <= Math.max(from, 0) };
        })).filter((limit) => !limit.isEmpty).sort((one, other) => one.from - other.from);
    }

    /** @param {Route} axis */
    #sharedWith(axis) {
        /** @type {Projection[]} */
        const shared = [];
        for (const leg of this.legs) {
            for (const twin of axis.legs.filter((each) => each.track === leg.track)) {
                const scale = leg.down === twin.down ? 1 : -1;
                const offset = onRoute(twin, onTrack(leg, 0));
                const theirs = axis.reachOf(twin).map((position) => (position - offset) * scale);
                const from = Math.max(this.reachOf(leg)[0], Math.min(...theirs));
                const to = Math.min(this.reachOf(leg)[1], Math.max(...theirs));
                const last = shared.at(-1);
                if (last?.scale === scale && Math.abs(last.to - from) + Math.abs(last.offset - offset) < TOUCH) {
                    last.to = to;
                } else {
                    shared.push({ from, to, offset, scale, shared: true });
                }
            }
        }
        return shared;
    }

    /** Empty if the two routes have no track in common. @param {Route} axis @returns {Projection[]} */
    projectOn(axis) {
        const shared = this.#sharedWith(axis);
        const apart = shared.flatMap((stretch, index) => {
            const next = shared[index + 1];
            const before = index === 0 ? [{ ...stretch, from: -Infinity, to: stretch.from }] : [];
            if (!next) {
                return [...before, { ...stretch, from: stretch.to, to: Infinity }];
            }
            const parting = projected(stretch, stretch.to);
            const scale = (projected(next, next.from) - parting) / (next.from - stretch.to);
            const isParallel = scale * stretch.scale > 0 && next.scale === stretch.scale;
            return isParallel
                ? [...before, { from: stretch.to, to: next.from, scale, offset: parting - scale * stretch.to }]
                : before;
        });
        return [...apart.filter(({ from, to }) => from < to).map((each) => ({ ...each, shared: false })), ...shared];
    }
}
