/** A value that tells its listeners when it is set. @template Value */
export class Signal {
    /** @type {(() => void)[]} */
    #listeners = [];

    /** @param {Value} value */
    constructor(value) {
        this.value = value;
    }

    /** @param {Value} value */
    set(value) {
        this.value = value;
        this.#listeners.forEach((listener) => listener());
    }

    /** Calls the listener now, too. @param {() => void} listener */
    watch(listener) {
        this.#listeners.push(listener);
        listener();
    }
}
