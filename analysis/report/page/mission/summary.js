import { definitions, html, note, section, table } from "#page/dom.js";
import { amount, counted, kmh, metres, seconds, spaced, whole } from "#page/format.js";
import { hazardIcon } from "#page/hazards.js";
import { faultSection } from "#page/mission/faults.js";
import { trainName } from "#page/mission/state_table.js";
import { promiseNotice } from "#page/promises/explanation.js";
import { delayNotice, timetableSection } from "#page/service/mission.js";
import { notice, pageHead, settingList } from "#page/shell.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */

/** @type {Record<string, string | undefined>} */
const ENDS = { finished: "all trains done", horizon: "at its horizon", standstill: "nothing moved any more" };

/** @param {import("#page/mission/mission.js").Hazard[]} hazards */
function tally(hazards) {
    return [...new Set(hazards.map((hazard) => hazard.name))].map((name) => {
        const count = hazards.filter((hazard) => hazard.name === name).length;
        return count > 1 ? `${name} (${whole(count)} times)` : name;
    }).join(", ");
}

/** @param {Mission} mission */
function verdict({ facts, hazards }) {
    const safety = hazards.filter((hazard) => hazard.class === "safety");
    const others = hazards.filter((hazard) => hazard.class !== "safety");
    const besides = others.length > 0 ? `Precursors and service hazards: ${tally(others)}.` : "";
    const journeys = facts.result?.journeys.filter((_, index) => facts.layout.trains[index].role === "train") ?? [];
    const unfinished = journeys.filter((journey) => journey.outcome !== "arrived").length;
    const found = safety.length > 0 && notice("alarm",
        `${facts.result ? "" : "At least "}${counted(safety.length, "safety hazard")}: ${tally(safety)}.`, besides);
    if (!facts.result) {
        return [notice("caution", `This log is cut short at ${seconds(facts.duration)}, so the mission has no verdict.`,
            "What happened later is not in it, hazards included. ", !found && besides), found];
    }
    if (facts.result.end === "interrupted") {
        return [notice("caution", `This mission was interrupted at ${seconds(facts.duration)}; the rest is untested.`,
            !found && `It had no safety hazard until then. ${besides}`), found];
    }
    return [found || notice(others.length > 0 ? "caution" : "calm", "No safety hazard in this mission.", besides,
        unfinished > 0 && ` ${whole(unfinished)} of ${counted(journeys.length, "train")} had not arrived by its end.`,
        " One mission does not show that the railway is safe.")];
}

/** What the verdict alone would hide. @param {Mission} mission */
function cautions({ facts, trains }) {
    const stranded = trains.filter((_, index) => {
        const journey = facts.result?.journeys[index];
        return journey?.stranded && journey.outcome !== "wrecked" && journey.outcome !== "tripped";
    });
    return [
        stranded.length > 0 && notice("caution", `Stranded: ${stranded.map((train) => train.name).join(", ")}.`,
            "A train that stands though it is due to go on meets few hazards."),
        facts.warnings.length > 0 && notice("caution",
            `${counted(facts.warnings.length, "warning")} about the scenario:`, facts.warnings.join(" · ")),
    ];
}

/** @param {Mission} mission */
export function missionHead(mission) {
    const { name, seed, run, settings, duration, result, origins } = mission.facts;
    const trains = [...new Set(origins)].filter((index) => mission.trains[index].role === "train");
    const provenance = [name, `seed ${seed}`, `run ${run}`, ...settings,
        result ? `digest ${result.digest}` : "cut short"];
    return pageHead(mission.facts, provenance.join(", "), [
        ["Seed", seed], ["Run", run], ["Settings", settingList(settings)], ["Trains", whole(trains.length)],
        ["End", `${seconds(duration)}, ${result ? ENDS[result.end] ?? result.end : "log cut short"}`],
        ["Digest", result ? html("code", {}, result.digest) : "unknown"],
    ], [...verdict(mission), promiseNotice(mission), ...cautions(mission), delayNotice(mission)]);
}

/** @param {number | null} duration */
function recordedPart(duration) {
    return duration !== null && ` (as recorded for ${seconds(duration)} from setting off, then simulated)`;
}

/** What it was formed from, joins, and became. @param {Mission} mission @param {number} index */
function formationPart({ layout, trains }, index) {
    const names = (/** @type {number[]} */ indices) => indices.map((each) => trains[each].name).join(" and ");
    const { formedFrom, joins } = layout.trains[index];
    const successors = d3.range(trains.length)
        .filter((each) => layout.trains[each].formedFrom.includes(index) && trains[each].enteredAt !== null);
    const formedAt = formedFrom.length > 0 ? trains[index].enteredAt : null;
    const parts = [
        formedFrom.length > 0 && (formedAt === null ? `was not formed from ${names(formedFrom)}`
            : `formed from ${names(formedFrom)} at ${seconds(formedAt)}`),
        joins !== null && `to join ${trains[joins].name}`,
        successors.length > 0 && `became ${names(successors)} at ${seconds(trains[successors[0]].enteredAt)}`,
    ].filter(Boolean);
    return parts.length > 0 && ` (${parts.join("; ")})`;
}

/** A body that a fault puts on the track has no journey to finish.
 * @param {import("#page/mission/train.js").Train} train @param {Journey} journey */
function outcomeWords({ role, enteredAt }, { outcome }) {
    return role === "train" || outcome === "wrecked" ? spaced(outcome) : enteredAt === null ? "did not occur" : role;
}

/** @param {Mission} mission */
function trainTable(mission) {
    const { facts, trains } = mission;
    const journeys = facts.result?.journeys;
    if (!journeys) {
        return note("The outcome of each train stands at the end of a log, which this one lacks.");
    }
    return table("llrrrrrrrr", ["Train", "Outcome", "First moved", "Running time", "Distance", "Top speed", "Warnings",
        "Service brakes", "Emergency brakes", "Messages lost"], journeys.map((journey, index) => [
        [...trainName(trains[index]), recordedPart(trains[index].recorded), formationPart(mission, index),
            !facts.layout.trains[index].fitted && " (no on-board unit)",
            (journey.laps ?? 0) > 1 && ` (${whole(journey.laps ?? 0)} laps; outcome and times are of the last)`],
        outcomeWords(trains[index], journey),
        seconds(journey.firstMovement), seconds((journey.arrival ?? NaN) - (journey.firstMovement ?? NaN)),
        metres(journey.distance, 0), kmh(journey.maxSpeed), whole(journey.warnings), whole(journey.serviceBrakes),
        whole(journey.emergencyBrakes), `${whole(journey.messagesLost)} of ${whole(journey.messages)}`]));
}

/** @param {Mission} mission */
function marginTable({ facts, hazards }) {
    const { result } = facts;
    return table("llrrr", ["Hazard", "Class", "Events", "Worst excess", "Least margin"],
        facts.layout.hazards.map((kind, index) => {
            const events = hazards.filter((hazard) => hazard.name === kind.name);
            const name = events.length > 0 ? html("strong", {}, kind.name, " ", hazardIcon(kind.class)) : kind.name;
            return result ? [name, kind.class, whole(events.length),
                amount(d3.max(events, (event) => event.excess ?? Infinity) ?? null, kind.unit),
                amount(result.leastMargins[index], kind.unit)]
                : [name, kind.class, `${whole(events.length)} so far`, "unknown", "unknown"];
        }));
}

/** @param {Mission} mission */
function declarations({ layout }) {
    const declared = layout.hazards.filter((kind) => kind.meaning);
    return declared.length === 0 ? [] : [html("h3", {}, "Declared by the scenario"),
        definitions(declared.map((kind) => [kind.name, kind.meaning ?? ""]))];
}

/** @param {MissionFacts["thinning"]} thinning */
function thinningNote({ cycles, kept, position, speed }) {
    if (kept === cycles) {
        return `This page holds all ${whole(cycles)} cycles of the log, to the millimetre.`;
    }
    return `This page holds ${whole(kept)} of the log's ${whole(cycles)} cycles. Its lines are within ` +
        `${metres(position, 2)} and ${kmh(speed, 2)} of the rest. It keeps every hazard with the ` +
        "cycles around it, every change of state, the extremes of speed and of position error, and all messages.";
}

/** @param {Mission} mission */
export function missionSummary(mission) {
    const { facts } = mission;
    return [
        section("trains", "Trains", trainTable(mission)),
        timetableSection(mission),
        faultSection(mission),
        html("div", { class: "pair" },
            section("margins", "Hazards and least margins", marginTable(mission),
                note("A margin is what was left before the hazard. A dash means that it never came into question, ",
                    "and zero with no event is an exact touch. For a collision or a derailment, the excess ",
                    "includes the way that the train still needed to stop."), ...declarations(mission)),
            section("source", "Source", html("p", {}, "The log ", html("code", {}, facts.log), " was made from:"),
                html("ul", {}, facts.files.map((file) => html("li", {}, html("code", {}, file)))),
                note(thinningNote(facts.thinning)),
                html("details", {}, html("summary", {}, "The scenario, with its settings worked in"),
                    html("pre", { tabindex: 0 }, facts.scenario)))),
    ];
}
