// Opens pages in the headless Chromium on PATH.
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

/** Only so that a hang ends as a failure. */
const PATIENCE_MS = 120_000;

function isProgram(path) {
    try {
        accessSync(path, constants.X_OK);
        return true;
    } catch {
        return false;
    }
}

export function launch() {
    const executablePath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(isProgram);
    if (!executablePath) {
        throw new Error("there is no chromium on PATH; `tools/quickstart install test` installs it");
    }
    return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"], timeout: PATIENCE_MS });
}

/** A tab with no network. `complaints` gathers its errors, its warnings, and each request beyond the file itself. */
export async function newTab(browser, options = {}) {
    const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, offline: true, ...options });
    const page = await context.newPage();
    const complaints = [];
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("console", (message) => complaints.push(`console: ${message.text()}`));
    page.on("pageerror", (error) => complaints.push(error.stack));
    page.on("dialog", (dialog) => {
        complaints.push(`dialog: ${dialog.message()}`);
        return dialog.dismiss();
    });
    page.on("request", (request) => {
        const isOwn = request.isNavigationRequest() ? /^file:/ : /^(data|blob):/;
        if (!isOwn.test(request.url())) {
            complaints.push(`request: ${request.url()}`);
        }
    });
    return { page, complaints };
}

/** Returns once the charts are on the screen. */
export async function load(page, file) {
    await page.goto(pathToFileURL(file).href);
    const body = await page.waitForSelector("body[data-state]", { state: "attached" });
    if (await body.getAttribute("data-state") !== "ready") {
        throw new Error(await body.innerText());
    }
}

/** Lets the charts draw what has changed. */
export function settle(page) {
    return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}
