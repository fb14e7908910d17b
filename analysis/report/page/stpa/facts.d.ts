// What stpa_facts.cpp writes. Every link names an entry that is there. Delays are in minutes.

interface StpaEntry { id: string; text: string }
interface Loss extends StpaEntry { monitors: string[]; severity: number; delayOver: number | null }
interface SystemHazard extends StpaEntry { losses: string[]; partOf: string | null }
interface Arrow extends StpaEntry { from: string; to: string }
interface ControlAction extends Arrow { notUnsafe: Record<string, string | undefined> }
interface UnsafeAction extends StpaEntry {
    action: string;
    guideWords: string[];
    hazards: string[];
    when: string | null;
    trains: string[];
}
interface Witness {
    run: number;
    command: string;
    log: string | null;
    page: string | null;
    story: { time: number; kind: string; text: string }[];
}
interface Outcome {
    rank: number;
    ucaHits: number | null;
    ucaHitsWithout: number | null;
    hits: number;
    hitsWithout: number;
    /** Its chance, given the fault. */
    loss: Figure;
    delay: number | null;
    delayWithout: number | null;
    added: Figure;
    risk: Figure;
    changedRuns: number;
    notArrivedRuns: number | null;
    followed: { hazard: string; class: string; runs: number; runsWithout: number }[];
    witness: Witness | null;
}
interface LossScenario extends StpaEntry {
    uca: string | null;
    action: string;
    hazards: string[];
    losses: string[];
    causalFactors: string[];
    tags: string[];
    probability: number | null;
    basis: string | null;
    mechanism: string | null;
    notSimulated: string | null;
    noEffect: string | null;
    scenario: string | null;
    sameAs: string[];
    /** Null if it was not played. */
    outcome: Outcome | null;
}
interface PlayedScenario extends LossScenario { outcome: Outcome }
interface StpaFacts {
    kind: "STPA";
    name: string;
    version: string;
    file: string;
    settings: string[];
    warnings: string[];
    seed: string;
    runs: number;
    rankedBy: "delay_min" | "severity";
    gaps: (StpaEntry & { kind: string })[];
    total: Figure | null;
    losses: Loss[];
    hazards: SystemHazard[];
    elements: StpaEntry[];
    controlActions: ControlAction[];
    feedback: Arrow[];
    unsafeControlActions: UnsafeAction[];
    constraints: (StpaEntry & { prevents: string[] })[];
    causalFactors: StpaEntry[];
    mechanisms: StpaEntry[];
    lossScenarios: LossScenario[];
}
