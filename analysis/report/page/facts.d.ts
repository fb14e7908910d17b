// What log_facts.cpp and estimate_facts.cpp write, and the tables of mission_tables.cpp and report.cpp.
// Metres, seconds and metres a second, but for the margins of an estimate.

type Facts = MissionFacts | RecordingFacts | EstimateFacts | RareFacts | SweepFacts | StpaFacts;
/** NaN stands for an absent value. */
type Table<Name extends string = string> = Record<Name, Float64Array>;
type Tables = Map<string, Table>;
type Pair = [number, number];

interface Stretch { from: number; to: number }

interface LogFacts { name: string; version: string; log: string; files: string[] }

interface Track {
    name: string;
    length: number;
    origin: number;
    speedLimits: { from: number; speed: number }[];
    stops: { name: string; position: number }[];
    balises: number[];
    tunnels: Stretch[];
    radioHoles: Stretch[];
    /** At its begin, and at its end. */
    bufferStops: [boolean, boolean];
}
interface TrackEnd { track: number; atEnd: boolean }
/** `legs` is by lie: normal, reverse. */
interface Point { name: string; toe: TrackEnd; legs: [TrackEnd, TrackEnd]; fouling: number; initialLie: number }
interface Leg extends Stretch { track: number; down: boolean }
/** Only a hazard that the scenario declares has a `meaning`, and only its events have an `end`. */
interface HazardKind { name: string; class: string; unit: string; meaning?: string | null }
interface TrainFacts {
    name: string;
    route: number;
    length: number;
    recorded: number | null;
    role: string;
    fitted: boolean;
    formedFrom: number[];
    joins: number | null;
}
interface Deed { time: number; train: number | null; who: string; action: string; step: number; error: string | null }
interface Layout {
    tracks: Track[];
    joints: [TrackEnd, TrackEnd][];
    points: Point[];
    routes: Leg[][];
    trains: TrainFacts[];
    restrictions: (Stretch & { track: number; speed: number })[];
    sections: { name: string; parts: (Stretch & { track: number })[] }[];
    faults: { name: string; meaning: string }[];
    hazards: HazardKind[];
}
interface HazardFacts {
    name: string;
    time: number;
    end: number | null;
    track: number;
    position: number;
    trains: number[];
    point: number | null;
    speed: number;
    excess: number | null;
}
interface Journey {
    outcome: string;
    firstMovement: number | null;
    arrival: number | null;
    distance: number;
    maxSpeed: number;
    warnings: number;
    serviceBrakes: number;
    emergencyBrakes: number;
    messages: number;
    messagesLost: number;
    laps: number | null;
    stranded: boolean;
    delay: Delay | null;
}
interface MissionFacts extends LogFacts {
    /** By train: the one that it is a lap of, or itself. Only those have a journey. */
    origins: number[];
    kind: "mission";
    seed: string;
    run: string;
    settings: string[];
    warnings: string[];
    scenario: string;
    cycle: number;
    duration: number;
    layout: Layout;
    hazards: HazardFacts[];
    deeds: Deed[];
    /** Null for a log that is cut short. */
    result: {
        digest: string;
        end: string;
        leastMargins: (number | null)[];
        journeys: Journey[];
        service: MissionService | null;
        promises: MissionPromises | null;
    } | null;
    thinning: { cycles: number; kept: number; position: number; speed: number };
}

/**
 * `error`, `behind` and `ahead` are the true, the min safe and the max safe front, less the believed one.
 * `speedError` is the true speed less the believed one. `acceleration` is absent where cycles were dropped.
 */
type Motion = Table<"time" | "front" | "speed" | "acceleration" | "speedError" | "error" | "behind" | "ahead"
    | "body" | "mode" | "intervention">;
type Messages = Table<"time" | "delay" | "fate" | "uplink" | "nid" | "front" | "speed" | "eoa" | "svl">;
type Limits = Table<"time" | "ceiling" | "permitted" | "warning" | "service" | "emergency" | "release">;
type Views = Table<"time" | "age" | "rear" | "front" | "eoa" | "svl" | "heldBy" | "sightFrom" | "sightTo"
    | "permitted">;
type Authorities = Table<"time" | "eoa" | "svl" | "areaMode" | "areaFrom" | "areaTo">;
/** A restriction has no `train`, and the others no `restriction`. */
type Orders = Table<"time" | "kind" | "train" | "from" | "to" | "restriction" | "lifted">;

interface RecordingFacts extends LogFacts {
    kind: "recording";
    hasCentreline: boolean;
    options: string[];
    startTime: string;
    result: {
        fixes: number;
        rejected: number;
        distance: number;
        maxSpeed: number;
        crossTrackMedian: number | null;
        crossTrackP95: number | null;
        badRows: number;
        repeats: number;
        odometerDistance: number | null;
        gaps: Stretch[];
        notes: string[];
    } | null;
}
type Rows = Table<"time" | "latitude" | "longitude" | "along" | "across" | "verdict" | "speed" | "filtered"
    | "minSafe" | "maxSafe" | "filteredSpeed">;

interface RunSet { count: number; firstRuns: number[]; repeat: string | null }
/** What is null is open, or not known. */
interface Figure { estimate: number | null; low: number | null; high: number | null }
interface Spread { runsWithout: number; quantiles: (Figure & { level: number })[] }
interface TargetFacts {
    value: number;
    per: string;
    answer: string;
    reason: string | null;
    wrongYes: number;
    wrongNo: number;
    hazards: (Figure & { name: string; answer: string })[];
}
interface PrecisionFacts {
    absolute: number | null;
    relative: number | null;
    hazards: string[];
    reached: boolean;
    reason: string | null;
}
interface TrafficFacts {
    trainsPerHour: Figure | null;
    arrivalsPerRun: number;
    meanRunningTime: Figure | null;
    leastHeadway: Spread;
    meanHeadway: Spread;
    trains: { name: string; spread: Spread }[];
}
/** With an estimate of zero or null, it is only a bound. The last two come with `--rare`. */
interface Chance {
    estimate: number | null;
    low: number;
    high: number;
    highWithCutOff: number;
    doubt?: string | null;
    highWithUnreached?: number | null;
}
interface Risk extends RunSet, Chance {
    estimate: number;
    eventsPerRun: number | null;
    perTrainHour: Figure | null;
    meanTimeToFirst: Figure | null;
    hazardFreeTime: Figure | null;
}
interface HazardRisk extends Risk, HazardKind {
    closestRun: number | null;
    leastMargin: number | null;
    margins: (number | null)[];
    spread: Spread | null;
}
interface SharedFacts {
    name: string;
    version: string;
    file: string;
    settings: string[];
    warnings: string[];
    seed: string;
    method: string;
    interval: string;
    confidence: number;
    runs: number;
    partial: boolean;
    trainHoursPerRun: number | null;
    target: TargetFacts | null;
    precision: PrecisionFacts | null;
    service: ServiceFacts | null;
}
interface EstimateFacts extends SharedFacts {
    kind: "estimate";
    sampleRuns: number;
    trainSeconds: number;
    traffic: TrafficFacts | null;
    faults: { name: string; meaning: string; failuresPerRun: number; down: Figure; hazardous: Figure }[] | null;
    promises: MeasuredPromise[] | null;
    jointFailures: JointFailure[] | null;
    failed: RunSet;
    firstError: string | null;
    cutOff: RunSet;
    stranded: RunSet;
    anySafetyHazard: Risk;
    hazards: HazardRisk[];
}
