// The trains in the track plan. The truth lies on the rails, the unit's belief above and the RBC's below.
import { polylines } from "#page/chart/marks.js";
import { shortened } from "#page/format.js";
import { BODY } from "#page/mission/train.js";

/** @typedef {import("#page/mission/plan_view.js").PlanView} PlanView */
/** @typedef {import("#page/mission/train.js").Train} Train */

/** Pixels above the rails. */
export const ROWS = { "Train": 18, "Truth": 0, "RBC": -18 };

/** @param {PlanView} view @param {Train} train @param {number} time @param {number} height In pixels. */
export function drawBody(view, train, time, height) {
    const { front, body } = train.truthAt(time);
    if (body === BODY.offTrack) {
        return;
    }
    const { route, colour } = train;
    const length = train.lengthAt(time);
    const [x, y] = view.onRoute(route, front);
    const [justBehindX, justBehindY] = view.onRoute(route, front - view.metresPerPixel / 100);
    // On a turnout a metre takes more pixels.
    const pixelsPerMetre = Math.hypot(x - justBehindX, y - justBehindY) * 100 / view.metresPerPixel;
    const angle = Math.atan2(y - justBehindY, x - justBehindX);
    // The nose lies within the true length, unless the train is too small to see.
    const nose = Math.min(0.6 * height, Math.max(length * pixelsPerMetre / 2, 5));
    /** @param {number} aside @returns {Pair} */
    const corner = (aside) => [x - nose * Math.cos(angle) - aside * Math.sin(angle),
        y - nose * Math.sin(angle) + aside * Math.cos(angle)];
    view.panel.path(polylines(view.alongRoute(route, front - length, front - 0.9 * nose / pixelsPerMetre)),
        { class: height > 8 ? "vehicle" : "vehicle small", colour });
    view.panel.path(`${polylines([[corner(height / 2), [x, y], corner(-height / 2)]])}z`, { class: "nose", colour });
}

/** @param {PlanView} view @param {Train} train @param {number} time @param {number} lift */
export function nameTrain(view, train, time, lift) {
    const { front, body } = train.truthAt(time);
    if (body !== BODY.offTrack) {
        const words = shortened(train.name) + (body === BODY.wrecked && lift > ROWS.Train ? " (wrecked)" : "");
        const pixels = [0.5, 0.8, 0.2, 1, 0].map((share) =>
            view.onRoute(train.route, front - share * train.length, lift));
        view.panel.label(words, [...pixels, ...pixels.map(([x, y]) => /** @type {Pair} */ ([x, y - 13]))],
            { anchor: "middle", class: "name" });
    }
}

/** @param {PlanView} view @param {Train} train
 * @param {{eoa: number, svl: number, areaFrom: number, areaTo: number, limit: number}} authority
 * @param {number} from @param {number} lift */
function drawAuthority(view, { route, colour }, { eoa, svl, areaFrom, areaTo, limit }, from, lift) {
    const { panel } = view;
    /** @param {number} begin @param {number} end */
    const ahead = (begin, end) => polylines(view.alongRoute(route, Math.max(from, begin), end, lift));
    const area = Number.isNaN(areaFrom) ? [eoa, eoa] : [areaFrom, areaTo].map((end) => Math.min(end, eoa));
    panel.path(ahead(from, area[0]) + ahead(area[1], eoa), { class: "eoa way", colour });
    panel.path(ahead(area[0], area[1]), { ...ON_SIGHT_WAY, colour });
    panel.path(ahead(from, limit), { class: "order-limit", colour });
    panel.path(polylines(view.alongRoute(route, Math.max(from, eoa), svl, lift)), { class: "svl way", colour });
    if (Number.isFinite(eoa)) {
        panel.symbols([view.onRoute(route, svl, lift)], { ...SVL_MARK, colour });
        panel.symbols([view.onRoute(route, eoa, lift)], { ...EOA_MARK, colour });
    }
}

export const EOA_MARK = { class: "end-mark", shape: "circle", size: 44 };
export const SVL_MARK = { class: "stop-mark", shape: "tick", size: 170 };
export const ON_SIGHT_WAY = { class: "on-sight-way" };
export const ESTIMATE_MARK = { class: "estimate", shape: "diamond", size: 26 };

/** @param {PlanView} view @param {Train} train @param {number} time */
export function drawBeliefs(view, train, time) {
    const { route, colour } = train;
    const [belief, seen] = [train.beliefAt(time), train.viewAt(time)];
    if (belief && train.truthAt(time).body !== BODY.offTrack) {
        const { front, behind, ahead } = belief;
        view.panel.path(polylines(view.alongRoute(route, front + behind, front + ahead, ROWS.Train)),
            { class: "believed", colour });
        // The limit is in the RBC's books, and a unit may know nothing of it.
        drawAuthority(view, train, { ...belief, limit: NaN }, front, ROWS.Train);
        view.panel.symbols([view.onRoute(route, front, ROWS.Train)], ESTIMATE_MARK);
    }
    if (seen) {
        view.panel.path(polylines(view.alongRoute(route, seen.rear, seen.front, ROWS.RBC)),
            { class: "believed", colour });
        drawAuthority(view, train, seen, seen.front, ROWS.RBC);
    }
}
