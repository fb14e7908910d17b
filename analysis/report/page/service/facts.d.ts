// How trains kept their timetable. A mission's delays are in seconds, and the means over runs in minutes.

interface TimingPoint {
    name: string;
    position: number;
    plannedArrival: number | null;
    arrival: number | null;
    plannedDeparture: number | null;
    departure: number | null;
}
interface Delay {
    arrived: boolean;
    delay: number;
    knockOn: number | null;
    punctual: boolean;
    category: string;
    points: TimingPoint[];
}
interface MissionService { delay: number; knockOn: number | null; category: string; punctualUnder: number }

interface MeanDelays {
    delay: Figure;
    primary: Figure | null;
    knockOn: Figure | null;
    isLowerBound: boolean;
    punctuality: Figure;
}
interface ServiceFacts {
    punctualUnder: number;
    runs: number;
    all: MeanDelays;
    trains: (MeanDelays & { name: string })[];
    categories: { name: string; trains: Figure; missions: Figure; firstRun: number | null }[];
}
interface OpenDifference extends Figure { a: number; b: number }
interface ServiceDifferences { delay: OpenDifference; knockOn: OpenDifference | null; punctuality: OpenDifference }
