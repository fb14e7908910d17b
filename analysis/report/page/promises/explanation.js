// From the first safety hazard back to the promises that were broken first.
import { button, html } from "#page/dom.js";
import { counted, seconds, someOf } from "#page/format.js";
import { isBroken, lastingWords, parties, verdictTag } from "#page/promises/words.js";
import { notice } from "#page/shell.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */

/** Levels. A longer chain would leave no room for its words. */
const DEEPEST_INDENT = 6;

/** One line for each promise, however many of its breaches the chain has, with its excuses below it.
 * @param {Mission} mission @param {MissionPromises} watched @param {number[]} chain */
function chainLines({ clock }, { promises, breaches }, chain) {
    const reached = new Set(chain);
    reached.forEach((place) => breaches[place].excusedBy.forEach((excuse) => reached.add(excuse)));
    const all = [...reached].map((place) => breaches[place]).sort((one, other) => one.time - other.time);
    const promisesOf = (/** @type {number[]} */ places) => [...new Set(places.map((place) => breaches[place].promise))];
    const told = new Set();
    /** @param {number} promise @param {number} depth @returns {HTMLElement[]} */
    const tell = (promise, depth) => {
        if (told.has(promise)) {
            return [];
        }
        told.add(promise);
        const own = all.filter((breach) => breach.promise === promise);
        const first = own.find(isBroken) ?? own[0];
        const excuses = promisesOf(own.flatMap(({ excusedBy }) => excusedBy));
        const when = button(seconds(first.time), () => clock.moveTo(first.time));
        when.className = "link";
        const line = html("span", { role: "listitem", style: `--depth: ${Math.min(depth, DEEPEST_INDENT)}` },
            verdictTag(isBroken(first) ? "broken" : "excused"), " ", html("strong", {}, promises[promise].name), " ",
            parties(promises[promise]), ` failed for ${first.subject} at `, when, `, ${lastingWords(first)}`,
            own.length > 1 && `, and ${counted(own.length - 1, "other time")}`,
            excuses.length > 0 && `; ${isBroken(first) ? "at times " : ""}excused by ` +
                excuses.map((each) => promises[each].name).join(", "), ".");
        return [line, ...excuses.flatMap((excuse) => tell(excuse, depth + 1))];
    };
    return html("span", { id: "chain", class: "lines", role: "list" },
        promisesOf(chain).flatMap((each) => tell(each, 0)));
}

/** @param {Explanation["injected"]} injected */
function injectedLines(injected) {
    const confirmed = injected.filter((each) => each.confirmed).map(({ what, otherHazard }) =>
        html("span", {}, html("strong", {}, `Confirmed cause: ${what}.`), " Played again without it, the mission ",
            otherHazard ? "spares that train this hazard, but still has a safety hazard." : "has no safety hazard."));
    const others = injected.filter((each) => !each.confirmed).map(({ what }) => what);
    return injected.length > 0 && html("span", { id: "injected", class: "lines" }, confirmed,
        others.length > 0 &&
            html("span", {}, `Not confirmed, as the hazard still occurs without: ${others.join("; ")}.`));
}

/** With no hazard to explain. @param {WatchedPromise[]} promises */
function tallyNotice(promises) {
    const [broken, excused, untested] = ["broken", "excused", "untested"].map((verdict) =>
        promises.filter((promise) => promise.verdict === verdict).map(({ name }) => name));
    const all = counted(promises.length, "promise");
    return notice(broken.length > 0 ? "caution" : "calm",
        broken.length > 0 ? `${broken.length} of ${all} broken: ${someOf(broken)}.` : `None of ${all} was broken.`,
        excused.length > 0 && `Excused: ${someOf(excused)}. `,
        untested.length > 0 && `Untested, and so not shown to be kept: ${someOf(untested)}.`);
}

/** @param {Mission} mission */
export function promiseNotice(mission) {
    const watched = mission.facts.result?.promises;
    if (!watched?.explanation) {
        return watched && tallyNotice(watched.promises);
    }
    const { hazard, chain, causes, injected } = watched.explanation;
    const { name, time } = mission.facts.hazards[hazard];
    const subject = `${name} at ${seconds(time)}`;
    const element = chain.length === 0
        ? notice("caution", `The promises do not cover the ${subject}.`,
            "No promise that prevents it was failing for its trains then.", injectedLines(injected))
        : notice("alarm", `The ${subject} goes back to ${causes.join(", ")}.`,
            chainLines(mission, watched, chain), injectedLines(injected));
    element.id = "explanation";
    return element;
}
