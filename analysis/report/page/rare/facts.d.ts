// What rare_facts.cpp gives the page.

interface Strand {
    fault: { source: string; form: string } | null;
    score: string;
    unit: string;
    levels: number[];
    pilot: string;
    runs: number;
    runsWithHits: number;
    effectiveRuns: number;
    estimate: number | null;
    /** Null if the hazard never came into question. */
    leastScore: number | null;
}
interface Diagnostics {
    runs: number;
    effectiveRuns: number;
    largestShare: number | null;
    effort: number;
    pilotEffort: number;
    gain: number | null;
    faultsTried: number;
    extrapolated: number;
    highWithUnreached: number;
    strands: Strand[];
}
interface RareRisk extends Chance {
    method: string;
    doubt: string | null;
    plainHits: number;
    perTrainHour: Figure | null;
}
interface RareHazard extends RareRisk {
    name: string;
    class: string;
    meaning: string | null;
    witness: string | null;
    /** Null if it had no pilot. */
    diagnostics: Diagnostics | null;
}
interface RareFacts extends SharedFacts {
    kind: "rare-event estimate";
    failed: number;
    firstError: string | null;
    plainRuns: number;
    /** These two count plain runs. */
    cutOff: number;
    stranded: number;
    anySafetyHazard: RareRisk;
    hazards: RareHazard[];
}
