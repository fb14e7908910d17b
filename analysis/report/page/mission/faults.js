import { note, section, table } from "#page/dom.js";
import { NONE, seconds } from "#page/format.js";
import { healthWord } from "#page/mission/words.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */

/** For each fault, in the table. */
const MOST_CHANGES = 12;
/** In the lead-up to a hazard. */
const MOST_FAULTS = 6;
const OK = 3;

/** @param {Mission} mission @param {number} fault */
const rowsOf = ({ faults }, fault) => d3.range(faults.time.length).filter((row) => faults.fault[row] === fault);

/** The last change of each fault that is not repaired by then, however long ago that was.
 * @param {Mission} mission @param {number} onset */
export function standingFaults(mission, onset) {
    const { time, health } = mission.faults;
    return mission.layout.faults.flatMap(({ name, meaning }, fault) => {
        const row = rowsOf(mission, fault).filter((each) => time[each] <= onset).at(-1);
        return row === undefined || health[row] === OK ? []
            : [{ time: time[row], kind: "fault", who: name, what: `${healthWord(health[row])}: ${meaning}` }];
    }).sort((one, other) => one.time - other.time).slice(-MOST_FAULTS);
}

/** @param {Mission} mission */
export function faultSection(mission) {
    const { time, health } = mission.faults;
    const rows = mission.layout.faults.map(({ name, meaning }, fault) => {
        const changes = rowsOf(mission, fault).map((row) => `${healthWord(health[row])} at ${seconds(time[row])}`);
        const more = changes.length > MOST_CHANGES ? `; ${changes.length - MOST_CHANGES} more` : "";
        return [name, meaning, changes.slice(0, MOST_CHANGES).join("; ") + more || NONE];
    });
    return rows.length > 0 && section("faults", "Faults", table("lll", ["Fault", "Does", "Changes"], rows),
        note("A dash means that it did not occur in this mission."));
}
