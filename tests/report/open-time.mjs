// Prints the seconds from asking a running browser for a page until its charts are on the screen.
import { resolve } from "node:path";

import { launch, load, newTab } from "./browser.js";

if (process.argv.length !== 3) {
    console.error("Usage: node tests/report/open-time.mjs PAGE.html");
    process.exit(2);
}
const browser = await launch();
try {
    const { page, complaints } = await newTab(browser);
    const started = performance.now();
    await load(page, resolve(process.argv[2]));
    const seconds = (performance.now() - started) / 1000;
    if (complaints.length > 0) {
        throw new Error(complaints.join("\n"));
    }
    console.log(seconds.toFixed(3));
} finally {
    await browser.close();
}
