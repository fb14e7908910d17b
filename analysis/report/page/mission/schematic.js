// Lays a network out as a signalling plan: tracks run from left to right in lanes, to scale where parallel ones
// allow it, and the reverse leg of a point turns off.

/** @typedef {{from: TrackEnd, to: TrackEnd, turnsOff: boolean, fouling: number}} Link */
/**
 * `x` and `ends` are by the track's begin and end. Its middle lies in `lane`; with NaN, it runs straight from end
 * to end.
 * @typedef {{x: Pair, lane: number, ends: {lane: number, fouling: number}[]}} Placement
 */

/** @param {TrackEnd} end */
const keyOf = (end) => 2 * end.track + Number(end.atEnd);

/** Straight ones first, so that it is a turnout that gives way in a ring. @param {Layout} layout @returns {Link[]} */
function linksOf({ joints, points }) {
    const toLegs = (/** @type {number} */ lie) =>
        points.map(({ toe, legs, fouling }) => ({ from: toe, to: legs[lie], turnsOff: lie === 1, fouling }));
    return [...joints.map(([from, to]) => ({ from, to, turnsOff: false, fouling: 0 })), ...toLegs(0), ...toLegs(1)];
}

/** Whether each track runs from right to left. @param {number} count @param {Link[]} links */
function orient(count, links) {
    /** @type {boolean[]} */
    const flipped = [];
    /** @type {TrackEnd[][][]} */
    const neighbours = Array.from({ length: count }, () => []);
    for (const { from, to } of links) {
        neighbours[from.track].push([from, to]);
        neighbours[to.track].push([to, from]);
    }
    for (let start = 0; start < count; start++) {
        flipped[start] ??= false;
        for (const queue = [start]; queue.length > 0;) {
            for (const [near, far] of neighbours[queue.shift() ?? start]) {
                if (flipped[far.track] === undefined) {
                    flipped[far.track] = (near.atEnd !== flipped[near.track]) === far.atEnd;
                    queue.push(far.track);
                }
            }
        }
    }
    return flipped;
}

/** Joins the ends that links connect into nodes, unless the tracks would have to turn back for it.
 * @param {Link[]} links @param {boolean[]} flipped */
function joinEnds(links, flipped) {
    const nodeOf = d3.range(2 * flipped.length);
    const members = nodeOf.map((key) => [key]);
    const isRight = (/** @type {number} */ key) => (key % 2 === 1) !== flipped[key >> 1];
    const leadsTo = (/** @type {number} */ from, /** @type {number} */ to) => {
        const reached = new Set([from]);
        reached.forEach((node) => members[node].forEach((key) => isRight(key) || reached.add(nodeOf[key ^ 1])));
        return reached.has(to);
    };
    const joined = links.filter((link) => {
        const [one, other] = [link.from, link.to].map((end) => nodeOf[keyOf(end)]);
        if (isRight(keyOf(link.from)) === isRight(keyOf(link.to)) || leadsTo(one, other) || leadsTo(other, one)) {
            return false;
        }
        for (const key of members[other].splice(0)) {
            nodeOf[key] = one;
            members[one].push(key);
        }
        return true;
    });
    return { nodeOf, members, isRight, joined };
}

/** No track is drawn shorter than it is, and a branch that comes from nowhere is not stretched.
 * @param {Track[]} tracks @param {ReturnType<typeof joinEnds>} graph @returns {Pair[]} */
function spread(tracks, { nodeOf, members, isRight }) {
    const edges = (/** @type {number} */ node, /** @type {boolean} */ incoming) => members[node]
        .filter((key) => isRight(key) === incoming)
        .map((key) => ({ node: nodeOf[key ^ 1], length: tracks[key >> 1].length }));
    const waiting = members.map((_, node) => edges(node, true).length);
    const order = [...new Set(nodeOf)].filter((node) => waiting[node] === 0);
    const x = members.map(() => 0);
    const isLoose = members.map(() => true);
    for (const node of order) {
        const onward = edges(node, false);
        for (const next of onward) {
            x[next.node] = Math.max(x[next.node], x[node] + next.length);
            isLoose[next.node] &&= isLoose[node] && onward.length === 1;
            if (--waiting[next.node] === 0) {
                order.push(next.node);
            }
        }
    }
    for (const node of order.reverse().filter((each) => isLoose[each] && edges(each, false).length > 0)) {
        x[node] = Math.min(...edges(node, false).map((next) => x[next.node] - next.length));
    }
    return tracks.map((_, track) => [x[nodeOf[2 * track]], x[nodeOf[2 * track + 1]]]);
}

/** Tracks that run straight on from each other, the longest such line first.
 * @param {Pair[]} xs @param {Link[]} joined */
function linesOf(xs, joined) {
    const lineOf = xs.map((x, track) => ({ tracks: [track], from: Math.min(...x), to: Math.max(...x), lane: NaN }));
    for (const link of joined.filter((each) => !each.turnsOff)) {
        const [one, other] = [lineOf[link.from.track], lineOf[link.to.track]];
        [one.from, one.to] = [Math.min(one.from, other.from), Math.max(one.to, other.to)];
        for (const track of other.tracks.splice(0)) {
            one.tracks.push(track);
            lineOf[track] = one;
        }
    }
    return { lineOf, lines: [...new Set(lineOf)].sort((one, other) => (other.to - other.from) - (one.to - one.from)) };
}

/** Each line takes the free lane nearest to the one that it branches from. A crossover between neighbouring lanes
 * needs none. @param {Pair[]} xs @param {Link[]} joined */
function assignLanes(xs, joined) {
    const { lineOf, lines } = linesOf(xs, joined);
    /** @typedef {typeof lines[number]} Line */
    const turnouts = joined.filter((link) => link.turnsOff)
        .map((link) => [lineOf[link.from.track], lineOf[link.to.track]]);
    const beside = (/** @type {Line} */ line) =>
        turnouts.flatMap(([stem, branch]) => (stem === line ? [branch] : branch === line ? [stem] : []));
    const isCrossover = (/** @type {Line} */ line) => line.tracks.length === 1 &&
        new Set(turnouts.filter(([, branch]) => branch === line).map(([stem]) => stem)).size === 2;
    const settle = (/** @type {Line} */ line, /** @type {number} */ near) => {
        for (let step = 0; Number.isNaN(line.lane); step++) {
            const lane = near + (step % 2 === 1 ? (step + 1) / 2 : -step / 2);
            if (!lines.some((other) => other.lane === lane && other.from <= line.to && line.from <= other.to)) {
                line.lane = lane;
            }
        }
    };
    for (const start of lines.filter((line) => !isCrossover(line))) {
        settle(start, 1 + Math.max(-1, ...lines.map((line) => line.lane).filter(Number.isFinite)));
        for (const queue = [start]; queue.length > 0; queue.shift()) {
            const around = beside(queue[0]);
            for (const next of [...around.filter(isCrossover).flatMap(beside), ...around]) {
                if (Number.isNaN(next.lane) && !isCrossover(next)) {
                    settle(next, queue[0].lane);
                    queue.push(next);
                }
            }
        }
    }
    for (const line of lines.filter(isCrossover)) {
        const [one, other] = beside(line).map((each) => each.lane);
        if (Math.abs(one - other) !== 1) {
            settle(line, Math.round((one + other) / 2));
        }
    }
    return lineOf.map((line) => line.lane);
}

/** `broken` are the links whose two ends lie apart in the plan, as in a ring. @param {Layout} layout */
export function schematic(layout) {
    const links = linksOf(layout);
    const graph = joinEnds(links, orient(layout.tracks.length, links));
    const xs = spread(layout.tracks, graph);
    const lanes = assignLanes(xs, graph.joined);
    /** @type {Placement[]} */
    const placements = xs.map((x, track) =>
        ({ x, lane: lanes[track], ends: [0, 1].map(() => ({ lane: lanes[track], fouling: 0 })) }));
    for (const { from, to, fouling } of graph.joined.filter((link) => link.turnsOff)) {
        placements[to.track].ends[Number(to.atEnd)] = { lane: lanes[from.track], fouling };
    }
    const connected = new Set(links.flatMap((link) => [keyOf(link.from), keyOf(link.to)]));
    return {
        placements,
        broken: links.filter((link) => !graph.joined.includes(link)),
        isConnected: (/** @type {TrackEnd} */ end) => connected.has(keyOf(end)),
        width: Math.max(...xs.flat()),
        lanes: /** @type {Pair} */ (d3.extent(lanes)),
    };
}
