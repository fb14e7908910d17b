// What sweep_facts.cpp puts into a page.

interface SweepAxis { name: string; values: string[]; numbers: number[] | null; unit: string | null }
interface PointRisk {
    method: string;
    doubt: string | null;
    hits: number | null;
    perMission: Figure;
    perTrainHour: Figure | null;
    repeat: string | null;
}
interface SweepPoint {
    /** Of its value on each axis. */
    places: number[];
    settings: string[];
    step: string | null;
    seed: string;
    runs: number;
    /** The findings are by `subjects`. */
    verdict: { answer: string; reason: string | null; findings: Figure[] } | null;
    failed: RunSet;
    cutOff: RunSet;
    stranded: RunSet;
    trainsPerHour: Figure | null;
    headway: Figure | null;
    runningTime: Figure | null;
    arrivals: number | null;
    service: ServiceFacts | null;
    /** By `hazards`. */
    risks: PointRisk[];
}
/** B less A. */
interface Difference { estimate: number; low: number; high: number }
interface MeanDifference extends Difference { a: number; b: number; runs: number }
interface Differences {
    risks: (Difference & { onlyA: RunSet; onlyB: RunSet })[];
    trainsPerHour: MeanDifference | null;
    headway: MeanDifference | null;
    runningTime: MeanDifference | null;
    service: ServiceDifferences | null;
}
interface SearchFacts { outcome: string; value: string | null; lastMiss: string | null; riskRose: boolean }
interface SweepFacts {
    kind: "sweep";
    name: string;
    version: string;
    file: string;
    settings: string[];
    warnings: string[];
    seed: string;
    rare: boolean;
    confidence: number;
    partial: boolean;
    axes: SweepAxis[];
    /** The first is "any safety hazard". */
    hazards: { name: string; class: string }[];
    /** The names of those that are in question. */
    subjects: string[];
    target: { value: number; per: string; wrongYes: number } | null;
    search: SearchFacts | null;
    difference: Differences | null;
    points: SweepPoint[];
}
