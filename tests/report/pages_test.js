// Opens each kind of page in a browser. Where there is none it skips, unless HEADWAY_NEEDS_BROWSER is set.
import { existsSync } from "node:fs";
import { join } from "node:path";

import { ROOT } from "./program.js";

const lacks = [
    [join(ROOT, "node_modules/playwright-core"), "playwright-core is not installed; `npm ci` needs its registry"],
    ["/proc/self", "Chromium needs /proc"],
].find(([path]) => !existsSync(path));

if (lacks) {
    console.log(`${process.env.HEADWAY_NEEDS_BROWSER ? "FAILED" : "SKIPPED"}: ${lacks[1]}`);
    process.exitCode = process.env.HEADWAY_NEEDS_BROWSER ? 1 : 0;
} else {
    const { defineTests } = await import("./visit.js");
    const subjects = await Promise.all(["mission", "layout", "recording", "estimate", "rare", "sweep", "service",
        "fault", "people", "promise", "stpa"]
        .map((subject) => import(`./${subject}_cases.js`)));
    defineTests(subjects.flatMap((subject) => Object.entries(subject.cases)));
}
