// Unpacks what page.cpp put into the page: the facts as JSON, a zero byte, and the tables of table.hpp.

/** Characters that XML forbids, and those that would reorder the text around a name. */
const UNPRINTABLE = /(?![\n\t])[\p{Cc}\p{Bidi_Control}\ufffe\uffff]/gu;

class Reader {
    /** @param {Uint8Array} bytes @param {number} offset */
    constructor(bytes, offset) {
        this.bytes = bytes;
        this.offset = offset;
    }

    /** By arithmetic, since shifts stop at 32 bits. */
    varint() {
        let value = 0;
        for (let weight = 1; this.offset < this.bytes.length; weight *= 128) {
            const byte = this.bytes[this.offset++];
            value += (byte & 127) * weight;
            if (byte < 128) {
                return value;
            }
        }
        throw new Error("its data are cut short");
    }

    sized() {
        const size = this.varint();
        this.offset += size;
        return this.bytes.subarray(this.offset - size, this.offset);
    }

    name() {
        return String.fromCharCode(...this.sized());
    }

    /** @param {number} rows @param {number} stepsPerUnit */
    values(rows, stepsPerUnit) {
        const special = [NaN, Infinity, -Infinity];
        const values = new Float64Array(rows);
        let steps = 0;
        for (let row = 0; row < rows; row++) {
            const code = this.varint();
            if (code < special.length) {
                values[row] = special[code];
            } else {
                const zigzag = code - special.length;
                const half = Math.floor(zigzag / 2);
                steps += half * 2 === zigzag ? half : -half - 1;
                values[row] = steps / stepsPerUnit;
            }
        }
        return values;
    }

    /** A column is unpacked when it is first read, and most never are. */
    table() {
        const rows = this.varint();
        /** @type {Table} */
        const table = {};
        for (let columns = this.varint(); columns > 0; columns--) {
            const [name, stepsPerUnit, packed] = [this.name(), this.varint(), this.sized()];
            const get = () => {
                Object.defineProperty(table, name, { value: new Reader(packed, 0).values(rows, stepsPerUnit) });
                return table[name];
            };
            Object.defineProperty(table, name, { get, configurable: true });
        }
        return table;
    }
}

/** @param {string} base64 */
async function inflate(base64) {
    const text = atob(base64);
    const packed = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) {
        packed[index] = text.charCodeAt(index);
    }
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** @param {string} base64 @returns {Promise<{facts: Facts, tables: Tables}>} */
export async function unpack(base64) {
    const bytes = await inflate(base64);
    const end = bytes.indexOf(0);
    const facts = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)),
        (_, value) => (typeof value === "string" ? value.replace(UNPRINTABLE, "\ufffd") : value));
    const tables = new Map();
    for (const reader = new Reader(bytes, end + 1); reader.offset < bytes.length;) {
        tables.set(reader.name(), reader.table());
    }
    return { facts, tables };
}

/** @template {string} Column @param {Tables} tables @param {string} name @returns {Table<Column>} */
export function tableOf(tables, name) {
    const table = tables.get(name);
    if (!table) {
        throw new Error(`its data lack the table ${name}`);
    }
    return table;
}
