import { Chart } from "#page/chart/chart.js";
import { ticksOf } from "#page/chart/frame.js";
import { Range } from "#page/chart/range.js";
import { text } from "#page/chart/text.js";
import { button } from "#page/dom.js";
import { fixed, seconds, shortened } from "#page/format.js";
import { BALISE, drawRails, FOULING_MARK, namePoints, nameTracks } from "#page/mission/plan_track.js";
import { drawBeliefs, drawBody, EOA_MARK, ESTIMATE_MARK, nameTrain, ROWS, SVL_MARK } from "#page/mission/plan_trains.js";
import { planX, PlanView } from "#page/mission/plan_view.js";
import { onRoute, onTrack } from "#page/mission/route.js";
import { schematic } from "#page/mission/schematic.js";
import { Signal } from "#page/signal.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/plan_view.js").Schematic} Schematic */
/** @typedef {import("#page/chart/frame.js").Frame} Frame */

/** @param {Frame} frame @param {Schematic} plan @param {number} pitch Pixels from lane to lane.
 * @param {Pair} room Pixels above the first lane and below the last. */
function lanePanel(frame, { lanes: [first, last] }, pitch, [above, below], x = frame.x) {
    return frame.barePanel((last - first) * pitch + above + below, [last + below / pitch, first - above / pitch], x);
}

/** @param {Mission} mission @param {PlanView} view @param {number} lift */
function markHazardsSoFar(mission, view, lift) {
    return mission.markHazards(view.panel, (hazard) =>
        (hazard.time <= mission.clock.time ? view.pixel(hazard.track, hazard.position, lift) : null));
}

/** @param {Mission} mission @param {Frame} frame @param {Schematic} plan @param {Range} range */
function drawOverview(mission, frame, plan, range) {
    const { layout, clock, trains } = mission;
    frame.heading(`Whole network (${fixed(plan.width / 1000, 1)} km across)`);
    const panel = lanePanel(frame, plan, 26, [22, 22], frame.x.copy().domain(range.full));
    const view = new PlanView(plan, layout.tracks, panel);
    panel.shade([{ from: range.value[0], to: range.value[1] }], { class: "viewport" });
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
        const [low, high] = [Math.max(Math.min(...ends), route.reachOf(leg)[0]), Math.min(Math.max(...ends), route.reachOf(leg)[1])];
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
    for (const lane of d3.range(plan.lanes[0], plan.lanes[1] + 1)) {
        frame.root.append(...Object.entries(ROWS).map(([row, lift]) =>
            text(row, frame.left - 6, panel.y(lane) - lift, { anchor: "end", class: "muted" })));
    }
    drawRails(view, layout.points, states);
    trains.forEach((train) => drawBeliefs(view, train, clock.time));
    trains.forEach((train) => drawBody(view, train, clock.time, 12));
    new Set([...mission.featured, ...trains]).forEach((train) => nameTrain(view, train, clock.time, 34));
    namePoints(view, layout.points, states);
    nameTracks(view, true);
    markHazardsSoFar(mission, view, 0);
    frame.xAxis(`Distance along the route of ${shortened(name)} (m)`, routeTicks(view, route));
    const hasPoints = layout.points.length > 0;
    frame.legend([["true body", { class: "nose", shape: "box", colour }], ["believed front", ESTIMATE_MARK],
        ["believed extent", { class: "believed", colour }], ["EoA", { ...EOA_MARK, colour }],
        ["SvL", { ...SVL_MARK, colour }], hasPoints && ["point", { class: "toe", shape: "circle", size: 56 }],
        hasPoints && ["locked", { class: "toe locked", shape: "circle", size: 56 }],
        hasPoints && ["fouling mark", FOULING_MARK],
        layout.tracks.some((track) => track.balises.length > 0) && ["balise", BALISE]]);
}

/** Keeps the followed train in the close-up, with more room ahead than behind.
 * @param {Mission} mission @param {Schematic} plan @param {Range} range @param {Signal<boolean>} following */
function follow({ followed, clock, chosen, layout }, plan, range, following) {
    const centre = (span = range.span) => {
        const { route, motion } = followed.value;
        const truth = followed.value.truthAt(clock.time).front;
        const front = Number.isNaN(truth) ? motion.front[0] ?? 0 : truth;
        const leg = route.legAt(front);
        if (following.value) {
            range.centre(planX(plan, layout.tracks, leg.track, onTrack(leg, front)), span);
        }
    };
    followed.watch(() => following.set(true));
    [clock.cursor, following].forEach((input) => input.watch(centre));
    chosen.watch(() => centre(chosen.value
        ? 3 * Math.max(200, ...chosen.value.trains.map((train) => train.length)) : Math.max(2400, 4 * followed.value.length)));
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
            "to the max safe front, and the authority that it has granted.",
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
            return () => `At ${seconds(mission.clock.time, 2)}`;
        },
    }).element;
}
