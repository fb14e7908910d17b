// Runs the built program: the one in $BUILD_DIR, or else in build/.
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

import { unpack } from "#page/data.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROGRAM = resolve(process.env.BUILD_DIR ?? join(ROOT, "build"), "headway");

const folder = mkdtempSync(join(tmpdir(), "headway-report-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
let files = 0;

/** A path that lasts as long as the tests. */
export function scratch(extension, content) {
    const path = join(folder, `${++files}.${extension}`);
    if (content !== undefined) {
        writeFileSync(path, content);
    }
    return path;
}

export function ask(...words) {
    const options = { cwd: ROOT, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 };
    return JSON.parse(execFileSync(PROGRAM, [...words, "--json"], options));
}

export function pageOf(input) {
    const file = scratch("html");
    ask("report", input, "-o", file);
    return file;
}

/** The JSON of `run` or `replay`, its log, and the page of that. */
export function logged(...words) {
    const log = scratch("hwlog");
    const result = ask(...words, "--log", log);
    return { result, log, file: pageOf(log) };
}

export const played = (scenario, ...flags) => logged("run", scenario, "--engine", "direct", ...flags);

export function dataOf(file) {
    return unpack(readFileSync(file, "utf8").match(/id="data">([^<]*)/)[1]);
}

/** Every row of one kind, straight from the log. No name in it may hold a comma. */
export async function eachRow(log, kind, take) {
    const child = spawn(PROGRAM, ["export", log, "--kind", kind], { stdio: ["ignore", "pipe", "inherit"] });
    const status = new Promise((done) => child.on("close", done));
    let columns;
    for await (const line of createInterface({ input: child.stdout })) {
        const cells = line.split(",");
        if (columns) {
            take((name) => cells[columns.get(name)]);
        }
        columns ??= new Map(cells.map((name, index) => [name, index]));
    }
    if (await status !== 0) {
        throw new Error("the export failed");
    }
}
