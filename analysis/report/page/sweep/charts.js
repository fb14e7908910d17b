// Risk beside capacity: both along an axis of the sweep, and one against the other.
import { Chart } from "#page/chart/chart.js";
import { polylines } from "#page/chart/marks.js";
import { Range } from "#page/chart/range.js";
import { widthOf } from "#page/chart/text.js";
import { choice } from "#page/dom.js";
import { shortened } from "#page/format.js";
import { padded } from "#page/series.js";
import { Signal } from "#page/signal.js";
import { drawRisks, lineMark, riskKeys } from "#page/sweep/risk_panel.js";
import { valuesOf } from "#page/sweep/words.js";

/** @typedef {import("#page/chart/frame.js").Frame} Frame */
/** @typedef {import("#page/chart/frame.js").Key} Key */
/** @typedef {{hazard: number, perHour: boolean, axis: number, group: number}} Shown */
/** @typedef {Signal<Shown>} View */
/** The points that differ only along the chart's axis. @typedef {{name: string, points: SweepPoint[]}} Line */

/** As many as there are colours. */
const LINES_IN_A_GROUP = 6;
/** Values that spread further than this factor stand evenly apart. */
const WIDEST_LINEAR_SPREAD = 50;

/** @param {SweepFacts} facts @returns {View} */
export function viewOf(facts) {
    const lengths = facts.axes.map((axis) => axis.values.length);
    return new Signal({
        hazard: facts.hazards.findIndex((hazard) => hazard.name === facts.subjects[0]),
        perHour: facts.target?.per === "train_hour",
        axis: lengths.indexOf(Math.max(...lengths)),
        group: 0,
    });
}

/** @param {SweepFacts} facts @param {number} axis @returns {Line[]} */
function allLines(facts, axis) {
    /** @type {Map<string, SweepPoint[]>} */
    const lines = new Map();
    for (const point of facts.points) {
        const name = point.settings.filter((_, index) => index !== axis).join(", ");
        lines.set(name, [...(lines.get(name) ?? []), point]);
    }
    const { at } = placing(facts.axes[axis]);
    return [...lines].map(([name, points]) =>
        ({ name, points: points.sort((one, other) => at[one.places[axis]] - at[other.places[axis]]) }));
}

/** @param {SweepFacts} facts @param {Shown} shown */
const linesOf = (facts, { axis, group }) =>
    allLines(facts, axis).slice(group * LINES_IN_A_GROUP, (group + 1) * LINES_IN_A_GROUP);

/** Where each value stands. @param {SweepAxis} axis */
function placing({ values, numbers }) {
    const gaps = d3.pairs([...(numbers ?? [])].sort(d3.ascending), (one, next) => next - one);
    const isLinear = gaps.length > 0 && Math.max(...gaps) < WIDEST_LINEAR_SPREAD * Math.min(...gaps);
    return { isLinear, at: numbers && isLinear ? numbers : values.map((_, index) => index) };
}

/** @param {Frame} frame @param {SweepAxis} axis */
function drawAxis(frame, axis) {
    if (placing(axis).isLinear) {
        frame.xAxis(axis.unit ? `${axis.name} (${axis.unit})` : axis.name);
        return;
    }
    const ticks = axis.values.map((label, value) => ({ value, label: shortened(label, 18) }));
    const stride = Math.ceil((Math.max(...ticks.map(({ label }) => widthOf(label))) + 10) / (frame.x(1) - frame.x(0)));
    const [from, to] = frame.x.domain();
    frame.xAxis(axis.name, ticks.filter(({ value }) => value % stride === 0 && value >= from && value <= to));
}

/** @param {Frame} frame @param {string} title @param {Line[]} lines
 * @param {(point: SweepPoint) => Figure | null} figureOf @param {(point: SweepPoint, line: number) => number} xOf */
function drawCapacity(frame, title, lines, figureOf, xOf) {
    const figures = lines.flatMap((line) => line.points.map(figureOf)).filter((figure) => figure !== null);
    const values = figures.flatMap(({ estimate, low, high }) => [estimate, low, high]).filter((each) => each !== null);
    if (values.length === 0) {
        return;
    }
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const panel = frame.panel(title, 110, padded([least, most], most / 100));
    lines.forEach(({ points }, line) => {
        const drawn = points.map((point) => ({ x: xOf(point, line), figure: figureOf(point) }))
            .flatMap(({ x, figure }) => (figure ? [{ x, ...figure }] : []));
        const middles = drawn.map(({ x, estimate }) => /** @type {Pair} */ ([x, panel.y(estimate ?? 0)]));
        panel.path(polylines(middles.length > 1 ? [middles] : []), lineMark(line, "trend"));
        panel.path(polylines(drawn.map(({ x, low, high }) =>
            [[x, panel.y(low ?? 0)], [x, high === null ? panel.top : panel.y(high)]])), lineMark(line, "whisker"));
        panel.symbols(middles, lineMark(line, "dot"));
    });
}

/** @param {Line[]} lines @returns {Key[]} */
const lineKeys = (lines) => lines.map(({ name }, line) =>
    [name ? shortened(name, 48) : "estimate, with its interval", lineMark(line, "dot")]);

/** @param {SweepFacts} facts @param {View} view */
function choices(facts, view) {
    /** @param {string} label @param {string[]} options @param {number} start
     * @param {(index: number) => Partial<Shown>} change */
    const offer = (label, options, start, change) => Object.assign(
        choice(label, options.map((option) => shortened(option)),
            (index) => view.set({ ...view.value, ...change(index) })),
        { selectedIndex: start, hidden: options.length < 2 });
    const groups = choice("Lines", [], (group) => view.set({ ...view.value, group }));
    view.watch(() => {
        const count = allLines(facts, view.value.axis).length;
        groups.replaceChildren(...d3.range(0, count, LINES_IN_A_GROUP).map((first) =>
            new Option(`Lines ${first + 1} to ${Math.min(first + LINES_IN_A_GROUP, count)} of ${count}`)));
        Object.assign(groups, { selectedIndex: view.value.group, hidden: count <= LINES_IN_A_GROUP });
    });
    const { hazard, perHour, axis } = view.value;
    return [offer("Hazard", facts.hazards.map(({ name }) => name), hazard, (index) => ({ hazard: index })),
        offer("Measure", ["per mission", "per train-hour"], Number(perHour), (index) => ({ perHour: index > 0 })),
        offer("Axis", facts.axes.map(({ name }) => `along ${name}`), axis, (index) => ({ axis: index, group: 0 })),
        groups];
}

/** @param {SweepFacts} facts @param {View} view */
export function axisChart(facts, view) {
    const ranges = facts.axes.map(placing).map(({ at, isLinear }) => {
        const [least, most] = [Math.min(...at), Math.max(...at)];
        return new Range(isLinear ? padded([least, most], 0) : [-0.5, most + 0.5], isLinear ? (most - least) / 100 : 1);
    });
    return new Chart({
        id: "along-axis",
        title: "Risk beside capacity",
        caption: "Lines only guide the eye: nothing is known between the points. The intervals cover sampling error " +
            "only, and the model and the scenario's figures are taken as true.",
        x: () => ranges[view.value.axis],
        redrawOn: [view, ...ranges],
        tools: choices(facts, view),
        draw(frame) {
            const { axis } = view.value;
            const [lines, { at }] = [linesOf(facts, view.value), placing(facts.axes[axis])];
            // Intervals at one value stand side by side.
            const xOf = (/** @type {SweepPoint} */ point, /** @type {number} */ line) =>
                frame.x(at[point.places[axis]]) + 5 * (line - (lines.length - 1) / 2) +
                (point.step === "confirmation" ? 6 : 0);
            drawRisks(frame, facts, view.value, lines, xOf);
            drawCapacity(frame, "Trains an hour", lines, (point) => point.trainsPerHour, xOf);
            drawCapacity(frame, "Running time (s)", lines, (point) => point.runningTime, xOf);
            drawAxis(frame, facts.axes[axis]);
            frame.legend([...lineKeys(lines), ...riskKeys(facts, view.value, lines)]);
        },
    }).element;
}

/** @param {SweepFacts} facts @param {View} view */
export function tradeChart(facts, view) {
    const flows = facts.points.flatMap(({ trainsPerHour: flow }) => [flow?.low, flow?.high])
        .filter((flow) => typeof flow === "number");
    if (flows.length === 0) {
        return null;
    }
    const most = Math.max(...flows);
    const range = new Range(padded([Math.min(...flows), most], most / 100), most / 1e4);
    return new Chart({
        id: "trade",
        title: "Risk against capacity",
        caption: "Lower and further right is better. A point with no flow of trains is left out.",
        x: () => range,
        redrawOn: [view, range],
        draw(frame) {
            const lines = linesOf(facts, view.value).map(({ name, points }) =>
                ({ name, points: points.filter((point) => point.trainsPerHour) }));
            const xOf = (/** @type {SweepPoint} */ point) => frame.x(point.trainsPerHour?.estimate ?? 0);
            const { panel, drawn } = drawRisks(frame, facts, view.value, lines, xOf);
            for (const { point, line, x, y } of drawn) {
                const ends = [point.trainsPerHour?.low, point.trainsPerHour?.high];
                panel.path(polylines([ends.map((end) => [frame.x(end ?? 0), y])]), lineMark(line, "whisker"));
                const label = shortened(valuesOf(facts, point)[view.value.axis], 18);
                const left = x - 8 - widthOf(label);
                panel.label(label, [[x + 8, y - 9], [left, y - 9], [x + 8, y + 9], [left, y + 9]], { class: "muted" });
            }
            frame.xAxis("Trains an hour");
            frame.legend([...lineKeys(lines), ...riskKeys(facts, view.value, lines)]);
        },
    }).element;
}
