// What stands still in the track plan: rails, their ends, points and stops.
import { polylines } from "#page/chart/marks.js";
import { shortened } from "#page/format.js";
import { lieWord } from "#page/mission/words.js";
import { clamp } from "#page/series.js";

/** @typedef {import("#page/mission/plan_view.js").PlanView} PlanView */
/** @typedef {ReturnType<import("#page/mission/mission.js").Mission["pointsAt"]>} PointStates */

export const BALISE = { class: "balise", shape: "triangle", size: 16 };
export const FOULING_MARK = { class: "fouling", shape: "tick", size: 120 };
/** Pixels under the rails, clear of the RBC's row. */
const LABEL_DROP = 36;

/** @param {PlanView} view @param {TrackEnd} end @param {number} way Metres into the track. */
const inFrom = (view, end, way) => (end.atEnd ? view.tracks[end.track].length - way : way);

/** @type {["tunnels" | "radioHoles", import("#page/chart/frame.js").Key][]} */
export const SURROUNDINGS = [["tunnels", ["tunnel", { class: "tunnel" }]],
    ["radioHoles", ["radio hole", { class: "radio-hole" }]]];

/** @param {PlanView} view */
export function drawSurroundings(view) {
    for (const [kind, [, mark]] of SURROUNDINGS) {
        view.panel.path(polylines(view.tracks.flatMap((track, index) =>
            track[kind].map(({ from, to }) => view.alongTrack(index, from, to)))), mark);
    }
}

/** The leg that a point does not lie for is cut off from its toe. While it moves, both are.
 * @param {PlanView} view @param {Point[]} points @param {PointStates} states */
export function drawRails(view, points, states) {
    const cuts = view.tracks.map(() => [0, 0]);
    points.forEach(({ legs, fouling }, index) => legs.forEach((leg, lie) => {
        if (states[index].moving || states[index].lie !== lie) {
            const way = Math.max(0.6 * fouling, 6 * view.metresPerPixel);
            cuts[leg.track][Number(leg.atEnd)] = Math.min(way, view.tracks[leg.track].length / 6);
        }
    }));
    view.tracks.forEach(({ length, bufferStops }, track) => {
        if (view.shows(track)) {
            view.panel.path(polylines([view.alongTrack(track, 0, length)]), { class: "rail faint" });
            view.panel.path(polylines([view.alongTrack(track, cuts[track][0], length - cuts[track][1])]),
                { class: "rail" });
        }
        const ends = [false, true].map((atEnd) => ({ track, atEnd }));
        for (const end of ends.filter((each) => !view.plan.isConnected(each))) {
            const [at, beyond] = [inFrom(view, end, 0), inFrom(view, end, -40 * view.metresPerPixel)];
            if (bufferStops[Number(end.atEnd)]) {
                view.panel.symbols([view.pixel(track, at)], { class: "rail buffer", shape: "tick", size: 200 });
            } else {
                view.panel.path(polylines([view.alongTrack(track, at, beyond)]), { class: "rail beyond" });
            }
        }
    });
    for (const { from, to } of view.plan.broken) {
        for (const [near, far] of [[from, to], [to, from]]) {
            const [x, y] = view.pixel(near.track, inFrom(view, near, 0));
            const name = `${shortened(view.tracks[far.track].name)}.${far.atEnd ? "end" : "begin"}`;
            view.panel.symbols([[x, y]], { class: "under-way", shape: "square", size: 40 });
            view.panel.label(`to ${name}`, [0, 30, -30].flatMap((aside) => [[x + aside, y + 12], [x + aside, y - 12]]),
                { anchor: "middle", class: "muted" });
        }
    }
}

/** @param {PlanView} view @param {Point[]} points @param {PointStates} states */
export function namePoints(view, points, states) {
    points.forEach(({ name, toe, legs, fouling }, index) => {
        const { lie, moving, holder } = states[index];
        const [x, y] = view.pixel(toe.track, inFrom(view, toe, 0));
        const lock = holder ? `locked for ${shortened(holder.name, 16)}` : "free";
        const words = `${shortened(name, 16)} ${moving ? `moving to ${lieWord(lie)}` : `${lieWord(lie)}, ${lock}`}`;
        view.panel.symbols(legs.map((leg) => view.pixel(leg.track, inFrom(view, leg, fouling))), FOULING_MARK);
        view.panel.symbols([[x, y]], { class: holder && !moving ? "toe locked" : "toe", size: 56 });
        if (x >= view.panel.left && x <= view.panel.right) {
            const turnsUp = view.pixel(legs[1].track, inFrom(view, legs[1], fouling))[1] < y;
            const drops = turnsUp ? [LABEL_DROP, -LABEL_DROP - 12] : [-LABEL_DROP - 12, LABEL_DROP];
            const pixels = [0, 45, -45, 90, -90].flatMap((aside) =>
                drops.map((drop) => /** @type {Pair} */ ([x + aside, y + drop])));
            view.panel.label(words, pixels, { anchor: "middle", class: "point" });
        }
    });
}

/** @param {PlanView} view @param {boolean} isClose */
export function nameTracks(view, isClose) {
    const { panel } = view;
    const drop = isClose ? LABEL_DROP : 12;
    view.tracks.forEach(({ name, length, stops, balises }, track) => {
        if (!view.shows(track)) {
            return;
        }
        if (isClose && view.metresPerPixel < 20) {
            panel.symbols(balises.map((position) => view.pixel(track, position, -6)), BALISE);
        }
        for (const stop of isClose ? stops : []) {
            const [x, y] = view.pixel(track, stop.position);
            panel.path(polylines([[[x, y], [x, y + drop - 8]]]), { class: "landmark" });
            panel.label(shortened(stop.name), [[x, y + drop]], { anchor: "middle", class: "muted" });
        }
        const [begin, end] = [0, length].map((position) => view.pixel(track, position)[0]);
        const [first, last] = [begin, end].map((x) =>
            length * (clamp(x, panel.left, panel.right) - begin) / (end - begin));
        const pixels = [0.5, 0.25, 0.75, 0.1, 0.9].map((share) =>
            view.pixel(track, first + share * (last - first), -drop));
        panel.label(shortened(name), pixels, { anchor: "middle", class: "muted track" });
    });
}
