// The entries after which the pages about forces load again.

import { watch } from "../lib/watch.js";

const OF_FORCES = /^(dispatch|group|unit|roster|request|sortie|condition|occurrence\.merged|entry\.corrected)/;

export const isOfForces = (event) => OF_FORCES.test(event.kind);

// POSIT, clocks and the PCO's records. Where one of them moves a unit, that is an entry of its own.
const MOVES_NO_UNIT = /^(posit$|deadline\.|sgo\.)/;

export const mayMoveUnits = (event) => !MOVES_NO_UNIT.test(event.kind);

export const watchForces = (load, use, options) => watch(load, use, { concerns: isOfForces, pause: 1000, ...options });
