import { button, definitions, html, section } from "#page/dom.js";
import { counted, kmh, metres, seconds, whole } from "#page/format.js";
import { alongChart, crossTrackChart, speedChart } from "#page/recording/charts.js";
import { pathMap } from "#page/recording/map.js";
import { Recording, VERDICT } from "#page/recording/recording.js";
import { notice, pageFoot, pageHead, settingList } from "#page/shell.js";
import { transport, TRANSPORT_KEYS } from "#page/transport.js";

/** @param {Recording} recording */
function verdict({ facts: { result }, clock }) {
    if (!result) {
        return notice("caution", `This log is cut short at ${seconds(clock.duration)}.`,
            "The rest of the recording is not in it, and neither are its figures, gaps and notes.");
    }
    const { fixes, rejected, gaps, badRows } = result;
    return notice(rejected + gaps.length + badRows > 0 ? "caution" : "calm",
        `${counted(fixes, "fix", "fixes")}, ${whole(rejected)} rejected, ${counted(gaps.length, "gap")}` +
            `${badRows > 0 ? `, ${counted(badRows, "bad row")}` : ""}.`,
        "A recording holds no truth: where the train really was along the line is unknown.");
}

/** @param {Recording} recording */
function recordingHead(recording) {
    const { facts, clock } = recording;
    return pageHead(facts, facts.name + (facts.result ? "" : ", cut short"), [
        ["Start", facts.startTime || "not given"], ["Duration", seconds(clock.duration)],
        ["Line", facts.hasCentreline ? html("code", {}, facts.files[1]) : "none given"],
        ["Options", settingList(facts.options)],
    ], [verdict(recording)]);
}

/** @param {Recording} recording */
function findings({ facts: { result, hasCentreline }, clock }) {
    if (!result) {
        return null;
    }
    const gaps = result.gaps.map(({ from, to }) => html("li", {},
        button(`${seconds(to - from)} from ${seconds(from)}`, () => {
            clock.window.centre((from + to) / 2, Math.max(3 * (to - from), 30));
            clock.moveTo(from);
        })));
    const crossTrack = `median ${metres(result.crossTrackMedian, 2)}, 95 % within ${metres(result.crossTrackP95, 2)}`;
    const figures = definitions([
        ["Distance, filtered", metres(result.distance)],
        ["By the odometer", result.odometerDistance === null ? "no odometer" : metres(result.odometerDistance)],
        ["Top speed, filtered", kmh(result.maxSpeed)],
        ["Cross-track error", hasCentreline ? crossTrack : "unknown with no line"],
        ["Rows left out", `${whole(result.badRows)} bad, ${whole(result.repeats)} repeated`],
    ]);
    return section("findings", "Findings", figures,
        html("h3", {}, "Notes"), html("ul", {}, result.notes.map((words) => html("li", {}, words))),
        gaps.length > 0 && [html("h3", {}, "Gaps"), html("ul", { class: "gaps" }, gaps)]);
}

/** @param {RecordingFacts} facts @param {Tables} tables */
export function showRecording(facts, tables) {
    const recording = new Recording(facts, tables);
    const { rows, clock } = recording;
    const rejected = Array.from(rows.time.filter((_, row) => rows.verdict[row] === VERDICT.rejected));
    const keys = {
        n: () => clock.moveTo(rejected.find((time) => time > clock.time) ?? clock.time),
        p: () => clock.moveTo(rejected.filter((time) => time < clock.time).at(-1) ?? clock.time),
    };
    document.body.append(recordingHead(recording),
        transport(clock, rejected.map((time) => ({ time, class: "safety" })), [], keys),
        html("main", {}, html("div", { class: "pair" }, pathMap(recording), findings(recording)),
            alongChart(recording), speedChart(recording), facts.hasCentreline && crossTrackChart(recording)),
        pageFoot(facts, [...TRANSPORT_KEYS, ["n p", "Next or previous rejected fix"]]));
}
