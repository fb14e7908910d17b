import { Chart } from "#page/chart/chart.js";
import { polylines } from "#page/chart/marks.js";
import { Range } from "#page/chart/range.js";
import { fixed, seconds } from "#page/format.js";
import { clamp, rowAt } from "#page/series.js";

/** @typedef {import("#page/recording/recording.js").Recording} Recording */

/** Height over width. */
const ASPECT = 0.75;
/** Metres across, at the closest zoom. */
const CLOSEST = 10;
const WGS84 = { radius: 6378137, eccentricitySquared: 0.00669437999014 };

/** Metres east and north of a place, on the plane that touches the earth there.
 * @param {number} latitude @param {number} longitude */
function planeAt(latitude, longitude) {
    const radians = Math.PI / 180;
    const centred = (/** @type {number} */ north, /** @type {number} */ east) => {
        const sine = Math.sin(north * radians);
        const normal = WGS84.radius / Math.sqrt(1 - WGS84.eccentricitySquared * sine ** 2);
        const [fromAxis, turn] = [normal * Math.cos(north * radians), (east - longitude) * radians];
        const up = normal * (1 - WGS84.eccentricitySquared) * sine;
        return [fromAxis * Math.sin(turn),
            up * Math.cos(latitude * radians) - fromAxis * Math.cos(turn) * Math.sin(latitude * radians)];
    };
    const [, origin] = centred(latitude, longitude);
    /** @param {Table<"latitude" | "longitude">} places @returns {Pair[]} */
    return (places) => Array.from(places.latitude, (north, row) => {
        const [x, y] = centred(north, places.longitude[row]);
        return [x, y - origin];
    });
}

/** Both to one scale. @param {Pair[]} places */
function rangesFor(places) {
    const [xs, ys] = [0, 1].map((axis) => d3.extent(places, (place) => place[axis]).map((end) => end ?? 0));
    const width = 1.1 * Math.max(xs[1] - xs[0], (ys[1] - ys[0]) / ASPECT, 2 * CLOSEST);
    return [xs, ys].map(([low, high], axis) => {
        const share = axis === 0 ? 1 : ASPECT;
        return new Range([(low + high - share * width) / 2, (low + high + share * width) / 2], share * CLOSEST);
    });
}

/** @param {Float64Array} alongs @param {Pair[]} line @param {number} along @returns {Pair} */
function placeOnLine(alongs, line, along) {
    if (line.length < 2) {
        return line[0] ?? [NaN, NaN];
    }
    const vertex = clamp(rowAt(alongs, along), 0, line.length - 2);
    const share = (along - alongs[vertex]) / (alongs[vertex + 1] - alongs[vertex]);
    const [from, to] = [line[vertex], line[vertex + 1]];
    return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** @param {number} latitude @param {number} longitude @param {number} decimals */
function degrees(latitude, longitude, decimals) {
    return `${fixed(Math.abs(latitude), decimals)}°\u00a0${latitude < 0 ? "S" : "N"}, ` +
        `${fixed(Math.abs(longitude), decimals)}°\u00a0${longitude < 0 ? "W" : "E"}`;
}

/** @param {Recording} recording @param {import("#page/chart/frame.js").Frame} frame
 * @param {{line: Pair[], fixes: Pair[], north: Range, origin: string}} map */
function draw(recording, frame, { line, fixes, north, origin }) {
    const { rows, facts } = recording;
    const unit = north.span > 4000 ? 1000 : 1;
    const symbol = unit > 1 ? "km" : "m";
    const panel = frame.panel(`North (${symbol})`, ASPECT * (frame.right - frame.left), north.value, { unit });
    /** @param {Pair} place @returns {Pair} */
    const pixelOf = ([x, y]) => [panel.x(x), panel.y(y)];
    const marks = {
        line: { class: "centreline" },
        fix: { class: "chosen", shape: "circle", size: 200 },
        filtered: { class: "estimate", shape: "square", size: 50 },
    };
    panel.path(line.length > 0 ? polylines([line.map(pixelOf)]) : "", marks.line);
    for (const { key, verdict } of recording.fixKeys) {
        panel.symbols(fixes.filter((_, row) => rows.verdict[row] === verdict).map(pixelOf), key[1]);
    }
    frame.xAxis(`East of ${origin} (${symbol})`, frame.xTicks(unit));
    frame.legend([[facts.hasCentreline ? "line" : "path travelled", marks.line],
        ...recording.fixKeys.map(({ key }) => key), ["fix at the cursor", marks.fix],
        ["filtered position", marks.filtered]]);
    const overlay = panel.overlay();
    return () => {
        const { row } = recording;
        const [latitude, longitude] = [rows.latitude[row], rows.longitude[row]];
        overlay.clear();
        overlay.symbols([pixelOf(placeOnLine(recording.line.along, line, rows.filtered[row]))], marks.filtered);
        overlay.symbols(fixes.slice(row, row + 1).map(pixelOf), marks.fix);
        const place = Number.isFinite(latitude) ? degrees(latitude, longitude, 6) : "no fix";
        return `Row at ${seconds(rows.time[row], 2)}: ${place}`;
    };
}

/** @param {Recording} recording */
export function pathMap(recording) {
    const { rows, clock } = recording;
    const [latitude, longitude] = [recording.line.latitude, recording.line.longitude]
        .map((column) => Number((column[column.length >> 1] ?? 0).toFixed(3)));
    const [line, fixes] = [recording.line, rows].map(planeAt(latitude, longitude));
    const [east, north] = rangesFor(line.concat(fixes));
    const filtered = () => placeOnLine(recording.line.along, line, rows.filtered[recording.row]);
    clock.cursor.watch(() => {
        const [x, y] = filtered();
        if (Number.isFinite(x) && !(east.holds(x) && north.holds(y))) {
            east.centre(x);
            north.centre(y);
        }
    });
    return new Chart({
        id: "map",
        title: recording.facts.hasCentreline ? "Path against the line" : "Path",
        caption: "North is up, and both axes have one scale. A click moves the cursor to the nearest fix.",
        x: () => east,
        y: north,
        redrawOn: [east, north],
        cursor: clock.cursor,
        anchor: filtered,
        pick(x, pixel, frame) {
            const y = frame.panels[0].y.invert(pixel[1]);
            const nearest = d3.scan(fixes.map((fix) => Math.hypot(fix[0] - x, fix[1] - y)));
            clock.moveTo(rows.time[nearest ?? recording.row] ?? 0);
        },
        draw: (frame) => draw(recording, frame, { line, fixes, north, origin: degrees(latitude, longitude, 3) }),
    }).element;
}
