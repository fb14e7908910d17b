import { note, section, table } from "#page/dom.js";
import { figureCells, inOneCell } from "#page/estimate/figures.js";
import { fixed } from "#page/format.js";

/** @param {EstimateFacts} facts */
export function availabilitySection({ faults }) {
    const rows = (faults ?? []).map(({ name, meaning, failuresPerRun, down, hazardous }) =>
        [name, meaning, fixed(failuresPerRun, 4), inOneCell(figureCells(down)), inOneCell(figureCells(hazardous))]);
    return rows.length > 0 && section("faults", "Faults",
        table("llrll", ["Fault", "Does", "Failures per run", "Share down", "Share hazardous"], rows),
        note("Each share is the mean over missions that start with all sound. Availability is 1 less the share down."));
}
