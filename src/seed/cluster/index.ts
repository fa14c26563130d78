// Seeding on many machines. The seed queues each block of tiles as a BullMQ job in Redis, a worker
// draws it, and the tiles come back as the job's result. Only the seed writes to the output.
//
// The command line loads this module on demand, since BullMQ and the Redis client are large.

export { QueueTileDrawer } from './queue-tile-drawer.js';
export { startWorker } from './queue-worker.js';
export { connectToRedis, waitForDisconnection } from './redis-connection.js';
