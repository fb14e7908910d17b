import { unpack } from "#page/data.js";
import { html } from "#page/dom.js";
import { showEstimate } from "#page/estimate/page.js";
import { showMission } from "#page/mission/page.js";
import { showRare } from "#page/rare/page.js";
import { showRecording } from "#page/recording/page.js";
import { showStpa } from "#page/stpa/page.js";
import { showSweep } from "#page/sweep/page.js";

/** Half a picture could mislead, so a fault takes all of it away. @param {unknown} fault */
function giveUp(fault) {
    document.body.replaceChildren(html("p", { id: "opening" }, `This report cannot be shown: ${String(fault)}`));
    document.body.dataset.state = "failed";
}

window.addEventListener("error", (event) => event.error && giveUp(event.error));

const { facts, tables } = await unpack(document.getElementById("data")?.textContent ?? "");
document.getElementById("opening")?.remove();
if (facts.kind === "mission") {
    showMission(facts, tables);
} else if (facts.kind === "recording") {
    showRecording(facts, tables);
} else if (facts.kind === "sweep") {
    showSweep(facts);
} else if (facts.kind === "STPA") {
    showStpa(facts);
} else if (facts.kind === "rare-event estimate") {
    showRare(facts);
} else {
    showEstimate(facts);
}
// The charts draw in the next frame, and it is on the screen by the one after.
requestAnimationFrame(() => requestAnimationFrame(() => {
    document.body.dataset.state ??= "ready";
}));
