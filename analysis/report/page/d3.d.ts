import "d3";

declare module "d3-scale" {
    /** A scale gives `undefined` only for NaN, and the page draws none. */
    interface ScaleLinear<Range, Output> {
        (value: number): Output;
    }
}
