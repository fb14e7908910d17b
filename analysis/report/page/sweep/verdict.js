import { counted, whole } from "#page/format.js";
import { notice } from "#page/shell.js";
import { answerWords, directionOf, nameOf, percent, targetWords, valuesOf } from "#page/sweep/words.js";

const MOST_NAMED = 4;

/** @param {SweepFacts} facts @param {SweepPoint[]} points */
function listed(facts, points) {
    const name = (/** @type {SweepPoint} */ point) =>
        (facts.axes.length > 1 ? valuesOf(facts, point).join(", ") : nameOf(facts, point));
    const names = [...new Set(points.map(name))];
    const more = names.length > MOST_NAMED ? ` and ${whole(names.length - MOST_NAMED)} more` : "";
    return names.slice(0, MOST_NAMED).join("; ") + more;
}

/** @param {SweepFacts} facts */
const errorRate = (facts) => `${facts.rare ? "approximately " : ""}at most ${percent(facts.target?.wrongYes ?? 1)}`;

/** @param {SweepFacts} facts @param {SearchFacts} search */
function searchOutcome(facts, { outcome, value, lastMiss }) {
    const [axis] = facts.axes;
    const last = facts.points[facts.points.length - 1];
    const tried = `The last value tried was ${nameOf(facts, last)}, with the answer "${answerWords(last)}".`;
    if (value === null) {
        /** @type {Record<string, string>} */
        const headlines = {
            met_nowhere: "The target is met nowhere in the range.",
            undecided: "No value was shown to meet the target.",
            not_confirmed: "Fresh runs confirmed no value.",
            unfinished: "The search was ended before it had confirmed a value.",
        };
        return notice(outcome === "met_nowhere" ? "alarm" : "caution", headlines[outcome], tried);
    }
    const open = axis.values.indexOf(value) - (lastMiss === null ? 0 : axis.values.indexOf(lastMiss) + 1);
    return notice("calm", `${axis.name}=${value} meets the target.`,
        "It was confirmed on fresh runs. Over all its attempts, a search names a value that misses the target ",
        `with a chance of ${errorRate(facts)}.`,
        outcome === "met_everywhere" && " It is the first value, so the limit may lie before the range.",
        lastMiss !== null && ` ${axis.name}=${lastMiss} misses it.`,
        open > 0 && ` ${counted(open, "value")} before the one found may meet it too.`);
}

/** @param {SweepFacts} facts */
function gridOutcome(facts) {
    const share = (/** @type {SweepPoint[]} */ some) =>
        `${whole(some.length)} of ${counted(facts.points.length, "point")}`;
    const [met, missed] = ["yes", "no"].map((answer) =>
        facts.points.filter((point) => point.verdict?.answer === answer));
    const hit = facts.points.filter((point) => point.risks.some((risk, index) =>
        facts.hazards[index].class === "safety" && risk.perMission.estimate));
    const isWhole = !cautions(facts).some(Boolean);
    return [
        facts.target && notice(met.length > 0 ? "calm" : "caution", `The target is met at ${share(met)}.`,
            `It is missed at ${whole(missed.length)}, and undecided at `,
            `${whole(facts.points.length - met.length - missed.length)}. `,
            `The chance that any "yes" is wrong is ${errorRate(facts)}.`),
        hit.length > 0 && notice("alarm", `A safety hazard was found at ${share(hit)}:`, `${listed(facts, hit)}.`),
        hit.length === 0 && notice(isWhole ? "calm" : "caution", "No run had a safety hazard.",
            "That gives bounds, not zero risk."),
    ];
}

/** @param {SweepFacts} facts @param {Differences} differences */
function comparisonOutcome(facts, { risks }) {
    const [higher, lower] = ["higher", "lower"].map((direction) =>
        facts.hazards.filter((_, index) => directionOf(risks[index]) === direction));
    const names = (/** @type {{name: string}[]} */ some) => `${some.map(({ name }) => name).join(", ")}.`;
    return [
        higher.length > 0 && notice(higher.some((hazard) => hazard.class === "safety") ? "alarm" : "caution",
            "B has a higher chance of", names(higher)),
        lower.length > 0 && notice("calm", "B has a lower chance of", names(lower)),
        higher.length + lower.length === 0 && notice("caution", "These runs show no difference in risk.",
            "That does not show that the designs are equal: the intervals say how far apart they may be."),
    ];
}

/** @param {SweepFacts} facts */
function cautions(facts) {
    /** @param {import("#page/shell.js").Tone} tone @param {(point: SweepPoint) => boolean} applies
     * @param {string} headline @param {string} meaning */
    const where = (tone, applies, headline, meaning) => facts.points.some(applies) &&
        notice(tone, headline, `${meaning} At: ${listed(facts, facts.points.filter(applies))}.`);
    return [
        facts.partial && notice("caution", "This result is partial.",
            "The sweep was interrupted before all its runs were played."),
        where("alarm", (point) => point.failed.count > 0, "Runs failed in the simulator.",
            "Each interval takes them the way that widens it."),
        where("caution", (point) => point.risks.some((risk) => risk.doubt), "Rare-event estimates are in doubt.",
            "Such a point meets no target."),
        where("caution", (point) => point.cutOff.count > 0, "Runs came to a stand and were cut off.",
            "The rest of their journeys is untested, so they look safer than they are."),
        where("caution", (point) => point.stranded.count > 0, "Runs ended with a stranded train.",
            "A train that stands meets few hazards."),
        ...facts.warnings.map((warning) => notice("caution", "About the scenario:", warning)),
    ];
}

/** @param {SweepFacts} facts */
export function verdict(facts) {
    const { search, difference } = facts;
    if (!search) {
        return [...(difference ? comparisonOutcome(facts, difference) : gridOutcome(facts)), ...cautions(facts)];
    }
    const unsafe = facts.points.filter((point) => point.risks[0].hits);
    return [searchOutcome(facts, search),
        unsafe.length > 0 && !facts.subjects.includes(facts.hazards[0].name) &&
            notice("caution", "Runs had a safety hazard,", `and the target is only for ${facts.subjects.join(", ")}. `,
                `At: ${listed(facts, unsafe)}.`),
        notice(search.riskRose ? "alarm" : "calm", "The search assumes that the risk never rises with the next value.",
            search.riskRose ? "It rose here: a value that was passed over may meet the target, and a later one miss it."
                : `Only the values in the table were tested for ${targetWords(facts)}.`),
        ...cautions(facts)];
}
