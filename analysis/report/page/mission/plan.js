import { Chart } from "#page/chart/chart.js";
import { ticksOf } from "#page/chart/frame.js";
import { polylines } from "#page/chart/marks.js";
import { Range } from "#page/chart/range.js";
import { text } from "#page/chart/text.js";
import { button } from "#page/dom.js";
import { fixed, shortened } from "#page/format.js";
import { everHas, LIMIT_WORDS, ON_SIGHT_WORDS } from "#page/mission/authorities.js";
import { hazardKeys, markHazards } from "#page/mission/hazard_marks.js";
import {
    BALISE, drawRails, drawSurroundings, FOULING_MARK, namePoints, nameTracks, SURROUNDINGS,
} from "#page/mission/plan_track.js";
import {
    drawBeliefs, drawBody, EOA_MARK, ESTIMATE_MARK, nameTrain, ON_SIGHT_WAY, ROWS, SVL_MARK,
} from "#page/mission/plan_trains.js";
import { planX, PlanView } from "#page/mission/plan_view.js";
import {
    drawRestrictedRails, hasRestrictions, RESTRICTED_RAILS, RESTRICTION_WORDS,
} from "#page/mission/restrictions.js";
import { onRoute, onTrack } from "#page/mission/route.js";
import { schematic } from "#page/mission/schematic.js";
import { BODY } from "#page/mission/train.js";
import { clamp } from "#page/series.js";
import { Signal } from "#page/signal.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/mission.js").Hazard} Hazard */
/** @typedef {import("#page/mission/plan_view.js").Schematic} Schematic */
/** @typedef {import("#page/chart/frame.js").Frame} Frame */

/** Seconds. An older mark would seem to belong to whichever train passes. */
const HAZARD_SHOWN_FOR = 30;

/** @param {Frame} frame @param {Schematic} plan @param {number} pitch Pixels from lane to lane.
 * @param {Pair} room Pixels above the first lane and below the last. */
function lanePanel(frame, { lanes: [first, last] }, pitch, [above, below], x = frame.x) {
    return frame.barePanel((last - first) * pitch + above + below, [last + below / pitch, first - above / pitch], x);
}

/** Below the rows, so that they hide nothing of what happened. @param {Mission} mission @param {PlanView} view */
function markRecentHazards({ hazards, clock, chosen }, view) {
    const recent = hazards.filter(({ time }) => time <= clock.time && time > clock.time - HAZARD_SHOWN_FOR);
    const pixelOf = (/** @type {Hazard} */ { track, position }, lift = ROWS.RBC - 18) =>
        view.pixel(track, position, lift);
    view.panel.path(polylines(recent.map((hazard) => [pixelOf(hazard, ROWS.Train + 8), pixelOf(hazard)])),
        { class: "landmark" });
    markHazards(view.panel, recent, chosen.value, (hazard) => pixelOf(hazard));
}

/** @param {Mission} mission @param {Frame} frame @param {Schematic} plan @param {Range} range */
function drawOverview(mission, frame, plan, range) {
    const { layout, clock, trains } = mission;
    frame.heading(`Whole network (${fixed(plan.width / 1000, 1)} km across)`);
    const panel = lanePanel(frame, plan, 26, [22, 22], frame.x.copy().domain(range.full));
    const view = new PlanView(plan, layout.tracks, panel);
    panel.shade([{ from: range.value[0], to: range.value[1] }], { class: "viewport" });
    drawSurroundings(view);
    drawRestrictedRails(mission, view);
    drawRails(view, layout.points, mission.pointsAt(clock.time));
    trains.forEach((train) => drawBody(view, train, clock.time, 8));
    new Set([...mission.featured, ...trains]).forEach((train) => nameTrain(view, train, clock.time, 13));
    nameTracks(view, false);
    frame.height += 8;
    return panel;
}

/** Ticks at round distances along a route, wherever the plan has put them.
 * @param {PlanView} view @param {import("#page/mission/route.js").Route} route */
function routeTicks({ plan, tracks, panel }, route) {
    const [from, to] = panel.shown;
    const round = ticksOf(panel.x, Math.max((panel.right - panel.left) / 100, 3));
    const step = round.length > 1 ? round[1].value - round[0].value : to - from;
    const ticks = route.legs.flatMap((leg) => {
        const trackAt = d3.scaleLinear().domain(plan.placements[leg.track].x).range([0, tracks[leg.track].length]);
        const ends = [from, to].map((x) => onRoute(leg, trackAt(x)));
        const [low, high] = [Math.min(...ends), Math.max(...ends)].map((end) => clamp(end, ...route.reachOf(leg)));
        return d3.range(Math.ceil(low / step), high / step).map((count) =>
            ({ value: planX(plan, tracks, leg.track, onTrack(leg, count * step)), label: fixed(count * step, 0) }));
    }).filter(({ value }) => value >= from && value <= to);
    return ticks.filter((tick, index) =>
        ticks.slice(0, index).every((earlier) => Math.abs(earlier.value - tick.value) > step / 2));
}

/** @param {Mission} mission @param {Frame} frame @param {Schematic} plan */
function drawCloseUp(mission, frame, plan) {
    const { layout, clock, trains } = mission;
    const { colour, route, name } = mission.followed.value;
    frame.heading("Close-up");
    const panel = lanePanel(frame, plan, 92, [58, 48]);
    const view = new PlanView(plan, layout.tracks, panel);
    const states = mission.pointsAt(clock.time);
    frame.panels.push(panel);
    const lanes = plan.placements.filter((_, track) => view.shows(track)).map((placement) => placement.lane);
    for (const lane of new Set(lanes.filter(Number.isFinite))) {
        frame.root.append(...Object.entries(ROWS).map(([row, lift]) =>
            text(row, frame.left - 6, panel.y(lane) - lift, { anchor: "end", class: "muted" })));
    }
    drawSurroundings(view);
    drawRestrictedRails(mission, view);
    drawRails(view, layout.points, states);
    trains.forEach((train) => drawBeliefs(view, train, clock.time));
    trains.forEach((train) => drawBody(view, train, clock.time, 12));
    new Set([...mission.featured, ...trains]).forEach((train) => nameTrain(view, train, clock.time, 34));
    markRecentHazards(mission, view);
    namePoints(view, layout.points, states);
    nameTracks(view, true);
    frame.xAxis(`Distance along the route of ${shortened(name)} (m)`, routeTicks(view, route));
    const hasPoints = layout.points.length > 0;
    frame.legend([["true body", { class: "nose", shape: "box", colour }], ["believed front", ESTIMATE_MARK],
        ["believed extent", { class: "believed", colour }], ["EoA", { ...EOA_MARK, colour }],
        ["SvL", { ...SVL_MARK, colour }],
        trains.some((train) => everHas(train, "areaFrom")) && [ON_SIGHT_WORDS, { ...ON_SIGHT_WAY, colour }],
        trains.some((train) => everHas(train, "limit")) &&
            [`way to the ${LIMIT_WORDS}`, { class: "order-limit", colour }],
        hasRestrictions(mission) && [RESTRICTION_WORDS, RESTRICTED_RAILS],
        hasPoints && ["point", { class: "toe", shape: "circle", size: 56 }],
        hasPoints && ["locked", { class: "toe locked", shape: "circle", size: 56 }],
        hasPoints && ["fouling mark", FOULING_MARK],
        layout.tracks.some((track) => track.balises.length > 0) && ["balise", BALISE],
        ...SURROUNDINGS.map(([kind, key]) => layout.tracks.some((track) => track[kind].length > 0) && key),
        ...hazardKeys(mission.hazards)]);
}

/** Keeps the followed train in the close-up, and with it the others of its hazard while they fit. Choosing a
 * hazard also makes room for where the RBC believes the train to be.
 * @param {Mission} mission @param {Schematic} plan @param {Range} range @param {Signal<boolean>} following */
function follow(mission, plan, range, following) {
    const { followed, clock, chosen, layout } = mission;
    const endsOfBodies = () => mission.featured.flatMap((train) => {
        const front = train.truthAt(Math.max(clock.time, train.motion.time[0])).front || 0;
        return [front, front - train.length].map((position) => {
            const leg = train.route.legAt(position);
            return planX(plan, layout.tracks, leg.track, onTrack(leg, position));
        });
    });
    const centre = (span = range.span) => {
        const ends = endsOfBodies();
        const middle = (Math.min(...ends) + Math.max(...ends)) / 2;
        const isOnFront = span < 1.2 * followed.value.length;
        if (following.value) {
            range.centre(isOnFront ? ends[0] : clamp(middle, ends[0] - 0.4 * span, ends[0] + 0.4 * span), span);
        }
    };
    followed.watch(() => following.set(true));
    [clock.cursor, following].forEach((input) => input.watch(centre));
    chosen.watch(() => {
        const covered = Math.max(...endsOfBodies()) - Math.min(...endsOfBodies());
        const lag = followed.value.truthAt(clock.time).front - (followed.value.viewAt(clock.time)?.front ?? NaN);
        centre(chosen.value ? 1.3 * covered + 250 + 2 * Math.min(Math.abs(lag) || 0, 1000) : 2 * covered + 2000);
    });
}

/** @param {Mission} mission */
export function trackPlan(mission) {
    const plan = schematic(mission.layout);
    const beyond = Math.max(plan.width / 50, ...mission.trains.map((train) => 1.2 * train.length));
    const range = new Range([-beyond, plan.width + beyond], 20);
    const following = new Signal(true);
    const toggle = button("Follow", () => following.set(!following.value), "Keep the followed train in view");
    following.watch(() => toggle.setAttribute("aria-pressed", String(following.value)));
    follow(mission, plan, range, following);
    /** @type {import("#page/chart/panel.js").Panel | undefined} */
    let overview;
    return new Chart({
        id: "plan",
        title: "Track plan",
        caption: "On the rails lies the truth. Above them is what the train believes: its front, the interval " +
            "around it, and the authority that it holds. Below is what the RBC believes: from the confirmed rear " +
            "to the max safe front, and the authority that it has granted. Tracks between the same points are " +
            "drawn equally long.",
        tools: [toggle],
        x: () => range,
        redrawOn: [range, mission.clock.cursor, mission.followed, mission.chosen],
        cursor: mission.clock.cursor,
        panned: () => following.set(false),
        pick(_, [x, y]) {
            if (overview && y <= overview.bottom) {
                following.set(false);
                range.centre(overview.x.invert(x));
            }
        },
        draw(frame) {
            overview = drawOverview(mission, frame, plan, range);
            drawCloseUp(mission, frame, plan);
            const [{ time }, train] = [mission.clock, mission.followed.value];
            const isAway = train.truthAt(time).body === BODY.offTrack;
            return () => mission.instant(time) + (isAway ? `: ${train.name} is not on the track` : "");
        },
    }).element;
}
