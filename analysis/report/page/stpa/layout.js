// Places a control structure on a grid. Elements lie in layers, and all arrows between two of them run straight
// up and down in one column: a channel. An element is as wide as its channels.

/** @typedef {{upper: string, lower: string, actions: Arrow[], feedback: Arrow[]}} Channel */
/** @typedef {Map<string, number>} Layers */
/** @typedef {{layer: number, first: number, last: number}} Box */

/** Pairs of channels that the search may compare. It bounds the time that a huge structure takes to open. */
const EFFORT = 3e6;

/** Control actions decide who is above, then feedback. An arrow that would close a ring runs against the rest.
 * @param {Arrow[]} actions @param {Arrow[]} feedback */
function channelsOf(actions, feedback) {
    /** @type {Channel[]} */
    const channels = [];
    const isAbove = (/** @type {string} */ one, /** @type {string} */ other) => {
        const reached = new Set([one]);
        reached.forEach((id) => channels.forEach(({ upper, lower }) => upper === id && reached.add(lower)));
        return reached.has(other);
    };
    const between = (/** @type {string} */ controller, /** @type {string} */ process) => {
        const [upper, lower] = isAbove(process, controller) ? [process, controller] : [controller, process];
        return channels.find((channel) => channel.upper === upper && channel.lower === lower) ??
            channels[channels.push({ upper, lower, actions: [], feedback: [] }) - 1];
    };
    actions.filter(({ from, to }) => from !== to).forEach((each) => between(each.from, each.to).actions.push(each));
    feedback.filter(({ from, to }) => from !== to).forEach((each) => between(each.to, each.from).feedback.push(each));
    return channels;
}

/** @param {Layers} layers @param {string} id */
const layerOf = (layers, id) => layers.get(id) ?? 0;

/** @param {Channel[]} channels @returns {Layers} */
function layersOf(channels) {
    const layers = new Map(channels.flatMap(({ upper, lower }) => [[upper, 0], [lower, 0]]));
    for (let round = 0; round < layers.size; round++) {
        channels.forEach(({ upper, lower }) =>
            layers.set(lower, Math.max(layerOf(layers, lower), layerOf(layers, upper) + 1)));
    }
    // What nothing controls stands just above what it controls.
    for (const id of [...layers.keys()].filter((each) => layers.get(each) === 0)) {
        const below = channels.filter(({ upper }) => upper === id).map(({ lower }) => layerOf(layers, lower));
        layers.set(id, Math.min(...below) - 1);
    }
    return layers;
}

/** Each channel goes as far left as those before it allow. @param {Channel[]} order @param {Layers} layers */
function packed(order, layers) {
    const placed = order.map((channel) => ({ ...channel, top: layerOf(layers, channel.upper),
        bottom: layerOf(layers, channel.lower), column: 0, crosses: false }));
    /** @type {Map<string, Box>} */
    const boxes = new Map();
    placed.forEach((one, index) => {
        for (const other of placed.slice(0, index)) {
            const isApart = one.top > other.bottom || other.top > one.bottom || one.upper === other.lower ||
                one.lower === other.upper;
            one.column = Math.max(one.column, isApart ? 0 : other.column + 1);
        }
        for (const id of [one.upper, one.lower]) {
            const { first, last } = boxes.get(id) ?? { first: Infinity, last: 0 };
            boxes.set(id,
                { layer: layerOf(layers, id), first: Math.min(first, one.column), last: Math.max(last, one.column) });
        }
    });
    const all = [...boxes.values()];
    for (const channel of placed) {
        channel.crosses = all.some(({ layer, first, last }) =>
            layer > channel.top && layer < channel.bottom && first <= channel.column && channel.column <= last);
    }
    const clashes = all.filter((one) => all.some((other) =>
        one !== other && one.layer === other.layer && one.first <= other.last && other.first <= one.last)).length;
    const columns = Math.max(0, ...placed.map(({ column }) => column + 1));
    const cost = 1000 * clashes + 100 * placed.filter(({ crosses }) => crosses).length + columns +
        d3.sum(all, ({ first, last }) => last - first) / 100;
    return { channels: placed, boxes, columns, clashes, cost };
}

/** Moves one channel at a time while that helps, from several starts.
 * @param {Channel[]} channels @param {Layers} layers */
function searched(channels, layers) {
    let tries = EFFORT / (channels.length ** 2 + 50);
    let best = packed(channels, layers);
    for (let start = 0; start < channels.length && tries > 0; start++) {
        let found = packed([...channels.slice(start), ...channels.slice(0, start)], layers);
        for (let before = Infinity; found.cost < before;) {
            before = found.cost;
            for (let move = 0; move < channels.length ** 2 && tries-- > 0; move++) {
                const order = [...found.channels];
                order.splice(move % order.length, 0, ...order.splice(Math.floor(move / order.length), 1));
                const next = packed(order, layers);
                found = next.cost < found.cost ? next : found;
            }
        }
        best = found.cost < best.cost ? found : best;
    }
    return best;
}

/** An element with no arrow to another gets no box. @param {Arrow[]} actions @param {Arrow[]} feedback */
export function layOut(actions, feedback) {
    const channels = channelsOf(actions, feedback);
    const layers = layersOf(channels);
    const compact = searched(channels, layers);
    if (compact.clashes === 0) {
        return compact;
    }
    // With a layer each, no two can lie on each other.
    const downwards = [...layers].sort((one, other) => one[1] - other[1]);
    return searched(channels, new Map(downwards.map(([id], layer) => [id, layer])));
}
