// Draws one view in a process of its own, and prints how much memory its engine and scene keep:
//   node --expose-gc bench/streets-heap.js <the view, as JSON>
import { prepareBurin } from './streets-contenders.js';

const BYTES_PER_MEGABYTE = 1024 * 1024;

const view = JSON.parse(process.argv[2]);
const burin = prepareBurin(view);
await burin.fresh(view.camera);

globalThis.gc();
const { heapUsed, arrayBuffers } = process.memoryUsage();
const heapMegabytes = heapUsed / BYTES_PER_MEGABYTE;
const bufferMegabytes = arrayBuffers / BYTES_PER_MEGABYTE;

// Using the contender here keeps its scene from being collected above.
const pngBytes = burin.lastPng().length;
console.log(JSON.stringify({ heapMegabytes, bufferMegabytes, pngBytes }));
