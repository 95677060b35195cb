/** TeX's inf_penalty and eject_penalty. */
export const NO_BREAK = 10_000;
export const FORCED = -10_000;
