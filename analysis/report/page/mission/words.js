// The enumerations of log.proto, layout.proto and etcs.proto, by number.

/** @param {Record<number, string>} words */
const byNumber = (words) => (/** @type {number} */ number) => words[number] ?? `code ${number}`;

export const lieWord = byNumber(["normal", "reverse"]);
export const modeWord = byNumber({ 0: "full supervision", 6: "stand-by", 7: "trip" });
export const interventionWord = byNumber(["no intervention", "traction cut", "service brake", "emergency brake"]);
export const actionWord = byNumber(["warning", "service brake", "emergency brake", "brakes released", "trip"]);
export const causeWord = byNumber(["", "ceiling speed", "speed target", "end of authority", "supervised location",
    "release speed", "lost contact", "an emergency stop order"]);
export const healthWord = byNumber(["is known to have failed", "fails safe, unnoticed", "fails hazardously",
    "is over"]);
export const lockWord = byNumber(["requested for", "granted to", "released by"]);
export const messageWord = byNumber({
    3: "movement authority",
    15: "conditional emergency stop",
    16: "unconditional emergency stop",
    24: "general message",
    39: "session ended",
    40: "train rejected",
    41: "train accepted",
    132: "authority request",
    136: "position report",
    147: "emergency stop acknowledged",
    150: "end of mission",
    157: "start of mission",
});
