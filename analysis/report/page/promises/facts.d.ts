// What log_facts.cpp and estimate_facts.cpp write of promises.

interface PromiseTerms { name: string; from: string; to: string; body: string }
interface WatchedPromise extends PromiseTerms { given: string[]; verdict: string; broken: number; excused: number }
/** With no `end`, it lasted to that of the mission. `excusedBy` has places in the list of breaches. */
interface Breach { promise: number; subject: string; time: number; end: number | null; excusedBy: number[] }
interface Explanation {
    /** By the mission's `hazards`. */
    hazard: number;
    chain: number[];
    causes: string[];
    injected: { what: string; confirmed: boolean; otherHazard: boolean }[];
}
interface MissionPromises { promises: WatchedPromise[]; breaches: Breach[]; explanation: Explanation | null }

interface Dependability extends Figure { runs: number }
interface MeasuredPromise extends PromiseTerms {
    brokenRuns: number;
    excusedRuns: number;
    untestedRuns: number;
    firstBroken: number[];
    dependability: Dependability | null;
    givenConditions: Dependability | null;
    assessment: number | null;
    assessmentIs: string | null;
}
interface JointFailure { promises: string[]; runs: number; ifIndependent: number }
