// The distance axis is the followed train's route. Other trains are solid only where they are on that very track,
// so two solid bodies touch in the picture only if they did in the mission.
import { chartOverTime, TIME_AXIS } from "#page/chart/over_time.js";
import { text, widthOf } from "#page/chart/text.js";
import { counted, shortened } from "#page/format.js";
import {
    drawAuthority, everHas, LIMIT_WORDS, ON_SIGHT_WORDS, onAxis, permissionLine,
} from "#page/mission/authorities.js";
import { drawRestrictedTrack, RESTRICTED_TRACK, RESTRICTION_WORDS } from "#page/mission/restrictions.js";
import { projected } from "#page/mission/route.js";
import { drawSections, OCCUPIED } from "#page/mission/sections.js";
import { BODY } from "#page/mission/train.js";
import { plannedTimes } from "#page/service/mission.js";
import { clamp, extentOf, padded, stepped, valueAt } from "#page/series.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/train.js").Train} Train */
/** @typedef {import("#page/mission/route.js").Projection} Projection */
/** @typedef {import("#page/chart/panel.js").Panel} Panel */
/** @typedef {import("#page/series.js").Series} Series */

/** With more in view, only the featured trains show their authorities. */
const MOST_AUTHORITIES = 6;
const GRANTED_BY_RBC = { class: "rbc-grant" };
const PLANNED = { class: "planned", shape: "circle", size: 36 };

/** Its true front, up to the end of the mission: a parked train has no more cycles, but is still there.
 * @param {Train} train @param {number} duration @returns {Series} */
function frontOf(train, duration) {
    const { count, x, y } = train.whileOnTrack((row) => train.motion.front[row]);
    const last = train.truthAt(duration);
    const final = last.body === BODY.offTrack ? NaN : last.front;
    return {
        count: count + 1,
        x: (row) => (row < count ? x(row) : duration),
        y: (row) => (row < count ? y(row) : final),
    };
}

/** @param {Projection[]} projections @param {number} position */
function axisPosition(projections, position) {
    const holder = projections.filter(({ from, to }) => position >= from && position <= to).at(-1);
    return holder ? projected(holder, position) : NaN;
}

/** @param {Mission} mission */
function placeTrains(mission) {
    const shown = mission.clock.window.value;
    return mission.trains.map((train) => {
        const front = frontOf(train, mission.clock.duration);
        const [first, last] = extentOf([front], shown);
        const projections = train.route.projectOn(mission.followed.value.route);
        const isFeatured = mission.featured.includes(train);
        const covered = projections.filter((each) => (each.shared || isFeatured) &&
            first - train.length <= each.to && last >= each.from)
            .flatMap((each) => [first - train.length, last]
                .map((end) => projected(each, clamp(end, each.from, each.to))));
        return { train, front, projections, isFeatured, covered: first <= last ? covered : [] };
    });
}

/** @typedef {ReturnType<typeof placeTrains>[number]} Placed */

/** All trains; or once zoomed in, the featured ones and what is just ahead.
 * @param {Mission} mission @param {Placed[]} placed @returns {Pair} */
function distanceShown(mission, placed) {
    const followed = mission.followed.value;
    const featured = placed.filter((each) => each.isFeatured).flatMap((each) => each.covered);
    const isClose = featured.length > 0 && !mission.clock.window.isFull;
    const covered = isClose ? featured : placed.flatMap((each) => each.covered);
    if (covered.length === 0) {
        return [0, followed.route.legs[followed.route.legs.length - 1].to];
    }
    const [low, high] = [Math.min(...covered), Math.max(...covered)];
    const room = (isClose ? 0.25 : 0.02) * (high - low);
    const furthest = permissionLine(followed, ({ svl, limit }) => (Number.isNaN(svl) ? limit : svl));
    const [, ahead] = extentOf([furthest], mission.clock.window.value);
    return padded([low, clamp(ahead, high, high + room)], 3 * followed.length);
}

/** @param {Panel} panel @param {Placed[]} placed @param {(each: Placed, projection: Projection) => void} draw */
function eachProjection(panel, placed, draw) {
    for (const each of placed) {
        for (const projection of each.projections) {
            panel.within([projected(projection, projection.from), projected(projection, projection.to)],
                () => draw(each, projection));
        }
    }
}

/** Whether any train has planned times. @param {Mission} mission @param {Panel} panel @param {Placed[]} placed */
function drawTimetable(mission, panel, placed) {
    const counts = placed.map(({ train, projections }) => {
        const times = plannedTimes(mission, train.index);
        const pixels = times.map(([time, position]) =>
            /** @type {Pair} */ ([panel.x(time), panel.y(axisPosition(projections, position))]));
        if (times.length > 0) {
            panel.symbols(pixels, { ...PLANNED, colour: train.colour });
        }
        return times.length;
    });
    return counts.some((count) => count > 0);
}

/** @param {Panel} panel @param {Placed[]} placed */
function nameTrains(panel, placed) {
    const times = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9, 0.05, 0.95]
        .map((share) => d3.interpolate(...panel.shown)(share));
    for (const { train, front, projections } of placed) {
        const fronts = times.map((time) => ({ x: panel.x(time), at: valueAt(front, time) }));
        /** @param {boolean} isShared @returns {Pair[]} */
        const pixels = (isShared) => projections.filter(({ shared }) => shared === isShared).flatMap((projection) =>
            fronts.filter(({ at }) => at > projection.from && at - train.length < projection.to).map(({ x, at }) => {
                const [rear, head] = [at - train.length, at].map((end) => clamp(end, projection.from, projection.to));
                // The middle of a hollow body may lie on a solid one.
                return /** @type {Pair} */ ([x, panel.y(projected(projection, isShared ? (rear + head) / 2 : head))]);
            }));
        panel.label(shortened(train.name), [...pixels(true), ...pixels(false)], { anchor: "middle", class: "name" });
    }
}

/** Stops and points as lines across, and the tracks' names along the right edge.
 * @param {Mission} mission @param {Panel} panel @param {SVGElement} root */
function drawLandmarks(mission, panel, root) {
    const { route } = mission.followed.value;
    const { points, tracks } = mission.layout;
    const landmarks = [...route.passages(points).map(({ point, position }) => ({ name: points[point].name, position })),
        ...route.features((track, at) =>
            track.stops.map((stop) => ({ name: stop.name, position: at(stop.position) })))];
    for (const { name, position } of landmarks) {
        const y = panel.y(position);
        panel.horizontal(position, { class: "landmark" });
        panel.label(shortened(name), [[panel.left + 4, y - 7], [panel.left + 4, y + 8]], { class: "muted" });
    }
    for (const leg of route.legs) {
        const [bottom, top] = [leg.from, leg.to].map((end) => clamp(panel.y(end), panel.top, panel.bottom));
        const name = shortened(tracks[leg.track].name);
        if (bottom - top > widthOf(name)) {
            const label = text(name, 0, 0, { anchor: "middle", class: "muted" });
            label.setAttribute("transform", `translate(${panel.right + 11} ${(top + bottom) / 2}) rotate(-90)`);
            root.append(label);
        }
    }
}

/** @param {Mission} mission @param {import("#page/chart/frame.js").Frame} frame */
function draw(mission, frame) {
    const followed = mission.followed.value;
    const placed = placeTrains(mission);
    const [low, high] = distanceShown(mission, placed);
    const unit = high - low > 5000 ? 1000 : 1;
    const panel = frame.panel(`Distance along the route of ${shortened(followed.name)} (${unit > 1 ? "km" : "m"})`,
        frame.narrow ? 300 : 380, [low, high], { unit });
    const inView = placed.filter(({ covered }) => Math.min(...covered) <= high && Math.max(...covered) >= low);
    const isCrowded = inView.length > MOST_AUTHORITIES;
    const hasSections = drawSections(mission, panel);
    const hasRestrictions = drawRestrictedTrack(mission, panel);
    drawLandmarks(mission, panel, frame.root);
    eachProjection(panel, placed, ({ train, front }, projection) => {
        const rear = { ...front, y: (/** @type {number} */ row) => front.y(row) - train.lengthAt(front.x(row)) };
        panel.band(onAxis(rear, projection), onAxis(front, projection),
            { class: projection.shared ? "body" : "body aside", colour: train.colour });
    });
    // Over the bodies, since an authority that reaches into one is what there is to see.
    const inFull = placed.filter((each) => each.isFeatured || (!isCrowded && inView.includes(each)));
    eachProjection(panel, inFull,
        ({ train, front }, projection) => projection.shared && drawAuthority(panel, train, front, projection));
    const grants = stepped(followed.views.time, (row) => followed.views.svl[row], mission.clock.duration);
    const isClose = !mission.clock.window.isFull;
    if (isClose) {
        panel.line(grants, GRANTED_BY_RBC);
    }
    const hasTimetable = drawTimetable(mission, panel, placed);
    const hazardKeys = mission.markHazards(panel, (hazard) => {
        const { train, projections } = placed[hazard.trains[0].index];
        const passages = hazard.point === null ? [] : train.route.passages(mission.layout.points);
        const toe = passages.find(({ point }) => point === hazard.point);
        const position = toe?.position ?? train.truthAt(hazard.time).front;
        return [panel.x(hazard.time), panel.y(axisPosition(projections, position))];
    });
    nameTrains(panel, placed.filter((each) => each.isFeatured).concat(placed.filter((each) => !each.isFeatured)));
    frame.xAxis(TIME_AXIS);
    const { colour } = followed;
    frame.legend([["true body", { class: "body", shape: "box", colour }],
        placed.some((each) => each.projections.some((projection) => !projection.shared)) &&
            ["on another track", { class: "body aside", shape: "box", colour }],
        ["authority on board", { class: "granted", shape: "box", colour }],
        ["end of authority (EoA)", { class: "eoa", colour }], ["supervised location (SvL)", { class: "svl", colour }],
        inFull.some(({ train }) => everHas(train, "areaFrom")) &&
            [ON_SIGHT_WORDS, { class: "on-sight", shape: "box", colour }],
        inFull.some(({ train }) => everHas(train, "limit")) && [LIMIT_WORDS, { class: "order-limit", colour }],
        hasRestrictions && [RESTRICTION_WORDS, RESTRICTED_TRACK],
        hasSections && ["section shown occupied", { ...OCCUPIED, shape: "box" }],
        isClose && ["its SvL at the RBC", GRANTED_BY_RBC],
        hasTimetable && ["planned time", { ...PLANNED, colour }], ...hazardKeys]);
    const elsewhere = placed.filter((each) => each.projections.length === 0).length;
    return (/** @type {number} */ time) => [mission.instant(time),
        elsewhere > 0 && `not shown: ${counted(elsewhere, "train")} with no track on this route`,
        isCrowded && "zoom in for the authorities of the other trains"].filter(Boolean).join(" · ");
}

/** @param {Mission} mission */
export function timeDistance(mission) {
    return chartOverTime(mission.clock, {
        id: "time-distance",
        title: "Time and distance",
        caption: "The axis is the route of the followed train. A body is solid only where it is on that very track. " +
            "On another track it is hollow, and placed by the junctions where the routes part or meet.",
        redrawOn: [mission.followed, mission.chosen],
        draw: (frame) => draw(mission, frame),
    });
}
