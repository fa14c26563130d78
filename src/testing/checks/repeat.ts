import { setTimeout as delay } from 'node:timers/promises';
import { findChange, type Fingerprint, fingerprintOf } from '../fingerprint.js';
import type { Specimen } from '../specimen.js';
import { trialZooms } from '../trial-views.js';

/** Long enough for a renderer that reads the clock to give itself away. */
const PAUSE_MS = 3;
/** It holds the feature at each trial zoom. */
const VIEW_PX = 1024;

/** Finds out whether a renderer makes the same calls when it is run again, or is built anew. */
export async function checkRepeat(specimen: Specimen): Promise<string | undefined> {
  for (const zoom of trialZooms(specimen)) {
    const first = await fingerprintAt(specimen, zoom);
    await delay(PAUSE_MS);
    const second = await fingerprintAt(specimen, zoom);
    const withNewEngine = await fingerprintAt(specimen.with(), zoom);

    if (findChange(first, second) ?? findChange(first, withNewEngine)) {
      return (
        'is not drawn the same on a second run; keep no state in the renderer, ' +
        'use no random numbers, and take the time from frame.timeMs'
      );
    }
  }
  return undefined;
}

async function fingerprintAt(specimen: Specimen, zoom: number): Promise<Fingerprint> {
  return fingerprintOf(await specimen.record(specimen.viewAt(zoom, VIEW_PX)));
}
